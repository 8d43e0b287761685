package dev.tutti.runtime.internal.adaptive;

/** When a round is shared among the threads. */
public enum ParallelRounds {
  /** When that has proved faster. */
  AUTO,
  /** Whenever it has two bundles to share, as tests want. */
  ALWAYS
}
