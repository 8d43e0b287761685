package dev.tutti.net.traffic;

import dev.tutti.net.Packet;
import dev.tutti.runtime.Time;

/**
 * Flows that each host starts at random times.
 *
 * @param load the mean share of its line rate that each host offers, headers aside
 * @param incast the share of the other hosts' flows that are sent to the first host instead
 * @param trafficClass from 0 to 7, for ports that schedule by class
 */
public record PoissonTraffic(
    FlowSizes sizes, double load, double incast, Pattern pattern, int trafficClass) {
  private static final int HIGHEST_LOAD = 10;

  /** Where a host's flows go. */
  public enum Pattern {
    /** Each to another host, drawn at random. */
    UNIFORM,
    /** All to one partner, which is no other host's. */
    PERMUTATION
  }

  public PoissonTraffic {
    if (!(load > 0 && load <= HIGHEST_LOAD)) {
      throw new IllegalArgumentException(
          "load must be above 0 and at most " + HIGHEST_LOAD + ", not " + load + ": 0.3 is 30%");
    }
    if (!(incast >= 0 && incast <= 1)) {
      throw new IllegalArgumentException("incast must be from 0 to 1, not " + incast);
    }
    if (trafficClass < 0 || trafficClass >= Packet.CLASSES) {
      throw new IllegalArgumentException("a traffic class is from 0 to 7, not " + trafficClass);
    }
  }

  /** Makes uniform traffic of class 0. */
  public PoissonTraffic(FlowSizes sizes, double load, double incast) {
    this(sizes, load, incast, Pattern.UNIFORM, 0);
  }

  /** Returns the mean time between the flows of a host with this line rate, in picoseconds. */
  public double meanGap(double bitsPerSecond) {
    return sizes.mean() * Byte.SIZE / (load * bitsPerSecond) * (double) Time.seconds(1);
  }
}
