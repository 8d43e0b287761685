package dev.tutti.runtime.internal.run;

import java.util.Locale;

/** Why a run ended. */
public enum Ending {
  /** It has not: this is a look at a run that is under way. */
  RUNNING,
  /** No event was left, periodic global ones aside. */
  FINISHED,
  /** It reached {@code --stop} or {@code world.stop()}. */
  STOPPED,
  INTERRUPTED,
  FAILED;

  boolean isPartial() {
    return this != FINISHED && this != STOPPED;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
