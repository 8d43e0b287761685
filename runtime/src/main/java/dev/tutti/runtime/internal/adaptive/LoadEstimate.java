package dev.tutti.runtime.internal.adaptive;

/** How the scheduler guesses a bundle's cost. */
public enum LoadEstimate {
  /** Its processing time when it last ran. */
  TIME,
  /** The number of events that were pending for it when it last ran. */
  EVENTS
}
