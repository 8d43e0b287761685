package dev.tutti.runtime.internal.plan;

import java.util.List;
import java.util.stream.IntStream;

/** How many events a rank runs in a second, and how many it can send to others. */
public record Machine(double speed, double bandwidth) {
  /** A round figure. Only its ratio to a given bandwidth affects a plan. */
  private static final double EVENTS_PER_THREAD_SECOND = 1e7;

  private static final double BITS_PER_EVENT = 64 * Byte.SIZE;

  /** Takes an event to be sent in half the time that it takes to run. */
  public static Machine of(int threads, double relativeSpeed) {
    double speed = EVENTS_PER_THREAD_SECOND * threads * relativeSpeed;
    return new Machine(speed, 2 * speed);
  }

  public Machine withGigabits(double perSecond) {
    return new Machine(speed, perSecond * 1e9 / BITS_PER_EVENT);
  }

  static Machine together(List<Machine> machines) {
    return new Machine(
        machines.stream().mapToDouble(Machine::speed).sum(),
        machines.stream().mapToDouble(Machine::bandwidth).sum());
  }

  Machine times(double factor) {
    return new Machine(speed * factor, bandwidth * factor);
  }

  double seconds(Loads.Share share) {
    return share.load() / speed + share.outgoing() / bandwidth;
  }

  static double[] seconds(List<Machine> machines, Loads loads, int[] rankOf) {
    Loads.Share[] shares = loads.shares(rankOf, machines.size());
    return IntStream.range(0, shares.length)
        .mapToDouble(rank -> machines.get(rank).seconds(shares[rank]))
        .toArray();
  }

  /** Returns the time of the slowest, for which all wait. */
  static double longest(List<Machine> machines, Loads loads, int[] rankOf) {
    double longest = 0;
    for (double seconds : seconds(machines, loads, rankOf)) {
      longest = Math.max(longest, seconds);
    }
    return longest;
  }
}
