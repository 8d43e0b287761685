package dev.tutti.benchmarks.pairs.dht;

import dev.tutti.benchmarks.pairs.Draws;

/** The protocol's constants and its metric, for both versions. Keys are positive longs. */
final class Kademlia {
  /** The size of a bucket, and of an answer. */
  static final int K = 8;

  /** How many requests a lookup has under way. */
  static final int ALPHA = 3;

  static final long TIMEOUT = Draws.SECOND;
  static final long MEAN_TIME_BETWEEN_LOOKUPS = 5 * Draws.SECOND;

  /** After each such time, one peer leaves and another joins. */
  static final long CHURN_PERIOD = 100 * Draws.MILLISECOND;

  static final int FIRST_CONTACTS = 40;

  private Kademlia() {}

  static int bucketOf(long own, long other) {
    return Long.numberOfLeadingZeros(own ^ other) - 1;
  }
}
