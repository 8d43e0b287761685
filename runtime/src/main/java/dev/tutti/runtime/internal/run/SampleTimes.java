package dev.tutti.runtime.internal.run;

/** When a run is sampled. That depends on the model alone, never on the kernel or the clock. */
final class SampleTimes {
  private static final int SAMPLES_AS_TIME_DOUBLES = 32;

  private final boolean automatic;
  private long period;
  private long next = Long.MAX_VALUE;

  /** The time of the latest sample. */
  long latest;

  SampleTimes(boolean automatic) {
    this.automatic = automatic;
  }

  void fix(long now, long newPeriod) {
    period = newPeriod;
    next = later(now, period);
  }

  /** Sets the first time, once the model is built. See {@link #taken} for the unit. */
  void begin(long unit) {
    if (automatic && period == 0) {
      next = unit;
    }
  }

  long next() {
    return next;
  }

  boolean isOn() {
    return automatic || period > 0;
  }

  /**
   * Moves on. The length of a run is not known, so the step grows with the time. It is a multiple
   * of {@code unit}, the median link delay, so that a sample seldom cuts a round in two.
   */
  void taken(long unit) {
    latest = next;
    long step = unit * Math.max(1, Long.highestOneBit(next / unit / SAMPLES_AS_TIME_DOUBLES));
    next = period > 0 ? later(next, period) : later(next - next % step, step);
  }

  private static long later(long time, long delay) {
    return time + Math.min(delay, Long.MAX_VALUE - time);
  }
}
