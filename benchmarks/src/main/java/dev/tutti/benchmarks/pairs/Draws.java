package dev.tutti.benchmarks.pairs;

import java.util.SplittableRandom;

/** The random times of both versions of a model, in picoseconds. */
public final class Draws {
  public static final long MILLISECOND = 1_000_000_000L;
  public static final long SECOND = 1000 * MILLISECOND;

  /** The shortest time that {@link #latency} returns. */
  public static final String LEAST_LATENCY = "10ms";

  public static final int REGIONS = 4;

  private Draws() {}

  public static long exponential(SplittableRandom random, double mean) {
    return (long) (-mean * Math.log(1 - random.nextDouble()));
  }

  /** Returns a message's time between two regions, which lie in a row. */
  public static long latency(SplittableRandom random, int from, int to) {
    long least = (10 + 40L * Math.abs(from - to)) * MILLISECOND;
    return least + random.nextLong(least);
  }
}
