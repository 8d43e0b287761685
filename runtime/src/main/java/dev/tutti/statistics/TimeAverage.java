package dev.tutti.statistics;

import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;

/**
 * The mean over simulated time of a value that changes in steps, such as the length of a queue.
 * Like any changing object, it belongs to one node.
 */
public final class TimeAverage {
  private double value;
  private double area;
  private long start;
  private long changed;

  /** Starts at time 0, with the value 0. */
  public TimeAverage() {}

  /** Gives it this value from now on. */
  public void set(double newValue) {
    long now = Sim.now();
    area += value * (double) (now - changed);
    changed = now;
    value = newValue;
  }

  /** Returns the value that was set last. */
  public double value() {
    return value;
  }

  /** Returns the mean up to now, or the value if no time has passed. */
  public double mean() {
    return meanUntil(Sim.now());
  }

  /**
   * Returns the mean up to a time. It also works after the run, with its end time.
   *
   * @throws IllegalArgumentException if the time is before the last change
   */
  public double meanUntil(long time) {
    if (time < changed) {
      throw new IllegalArgumentException(
          "The value was set at " + Time.format(changed) + ", which is after " + Time.format(time));
    }
    return time == start
        ? value
        : (area + value * (double) (time - changed)) / (double) (time - start);
  }

  /** Forgets the time before now, as after a warm-up, and keeps the value. */
  public void reset() {
    start = Sim.now();
    changed = start;
    area = 0;
  }
}
