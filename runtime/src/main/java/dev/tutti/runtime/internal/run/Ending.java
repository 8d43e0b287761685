package dev.tutti.runtime.internal.run;

import java.util.Locale;

/** Why a run ended. */
public enum Ending {
  /** No event was left, periodic global ones aside. */
  FINISHED,
  /** It reached {@code --stop} or {@code world.stop()}. */
  STOPPED,
  INTERRUPTED,
  FAILED;

  boolean isPartial() {
    return this == INTERRUPTED || this == FAILED;
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
