package dev.tutti.net.traffic;

import dev.tutti.runtime.Time;

/**
 * Flows that each host starts at random times, to other hosts chosen at random.
 *
 * @param load the mean share of its line rate that each host offers, headers aside
 * @param incast the share of the other hosts' flows that are sent to the first host instead
 */
public record PoissonTraffic(FlowSizes sizes, double load, double incast) {
  private static final int HIGHEST_LOAD = 10;

  public PoissonTraffic {
    if (!(load > 0 && load <= HIGHEST_LOAD)) {
      throw new IllegalArgumentException(
          "load must be above 0 and at most " + HIGHEST_LOAD + ", not " + load + ": 0.3 is 30%");
    }
    if (!(incast >= 0 && incast <= 1)) {
      throw new IllegalArgumentException("incast must be from 0 to 1, not " + incast);
    }
  }

  /** Returns the mean time between the flows of a host with this line rate, in picoseconds. */
  public double meanGap(double bitsPerSecond) {
    return sizes.mean() * Byte.SIZE / (load * bitsPerSecond) * (double) Time.seconds(1);
  }
}
