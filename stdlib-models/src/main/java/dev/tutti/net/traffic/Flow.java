package dev.tutti.net.traffic;

import dev.tutti.net.Packet;
import dev.tutti.runtime.Time;

/**
 * A transfer from one host to another.
 *
 * @param start the simulated time at which its connection is opened
 * @param trafficClass from 0 to 7, for ports that schedule by class
 */
public record Flow(int source, int destination, long bytes, long start, int trafficClass) {
  /** A petabyte: the most that a file may give as a flow's size. */
  static final long MOST_BYTES = 1_000_000_000_000_000L;

  /** 100 days, which leaves a flow time to end before simulated time does. */
  public static final long LATEST_START = Time.seconds(100L * 24 * 3600);

  public Flow {
    if (source == destination) {
      throw new IllegalArgumentException("a flow cannot go from host " + source + " to itself");
    }
    if (bytes < 1) {
      throw new IllegalArgumentException("a flow needs at least 1 byte, not " + bytes);
    }
    if (start < 0) {
      throw new IllegalArgumentException("a flow cannot start before time 0");
    }
    if (trafficClass < 0 || trafficClass >= Packet.CLASSES) {
      throw new IllegalArgumentException("a traffic class is from 0 to 7, not " + trafficClass);
    }
  }

  /** Makes a flow of class 0. */
  public Flow(int source, int destination, long bytes, long start) {
    this(source, destination, bytes, start, 0);
  }
}
