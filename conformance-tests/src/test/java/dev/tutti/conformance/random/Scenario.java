package dev.tutti.conformance.random;

import dev.tutti.runtime.Time;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;

/**
 * The features of one random model, all drawn from its seed.
 *
 * @param grain most delays are a few of these, so that ties are common
 * @param clustered whether short links stay within groups of three nodes, which leaves many LPs
 * @param plainLinks whether nodes also hold plain references, whose delays are nanoseconds
 * @param epoch when the first events are sent
 * @param budget how many things each node does before it falls silent
 * @param stop the time for {@code --stop}, or 0
 */
record Scenario(
    int nodes,
    long grain,
    int shortestLink,
    int zeroDelayPercent,
    boolean clustered,
    boolean plainLinks,
    boolean sharedList,
    boolean farEvents,
    boolean rewires,
    boolean requests,
    boolean periodic,
    boolean prints,
    boolean fails,
    boolean asksToStop,
    long epoch,
    int budget,
    long stop) {

  /** In {@link #span}s: further than the kernel's lanes reach. */
  static final int FAR = 7_000;

  static Scenario of(long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    long grain = pick(random, 1, 250, 1_000, 1_000, Time.seconds(1));
    boolean plainLinks = grain <= 1_000 && random.nextInt(4) > 0;
    long span = plainLinks ? 1_000 : grain;
    long epoch = pick(random, 0, 0, 0, 17, Long.MAX_VALUE - 30L * FAR * span);
    if (random.nextInt(16) == 0) {
      // Close enough to the end for times to overflow.
      epoch = Long.MAX_VALUE - 70 * span;
    }
    int nodes = (int) pick(random, 1, 4, 9, 9, 24, 24, 60, 150);
    return new Scenario(
        nodes,
        grain,
        (int) pick(random, 1, 1, 2, 5),
        (int) pick(random, 0, 0, 5, 20, 60, 100),
        random.nextInt(5) > 0,
        plainLinks,
        plainLinks && random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextBoolean(),
        random.nextInt(8) == 0,
        random.nextInt(8) == 0,
        epoch,
        Math.min(150, 2_400 / nodes),
        random.nextInt(4) == 0 ? epoch + 5 * span + random.nextLong(30 * span) : 0);
  }

  /** Returns whether there are also nodes whose references travel. */
  boolean roams() {
    return plainLinks && shortestLink != 2;
  }

  /** Returns the time that a typical hop takes, roughly. */
  long span() {
    return plainLinks ? 1_000 : grain;
  }

  long linkDelay(RandomGenerator random) {
    return random.nextInt(100) < zeroDelayPercent ? 0 : grain * (shortestLink + random.nextInt(5));
  }

  /** Returns a delay to add to a link's, or for a timer: none, a tie, an odd one, or a long one. */
  long pause(RandomGenerator random) {
    int kind = random.nextInt(100);
    if (kind < 35) {
      return 0;
    } else if (kind < 80) {
      return grain * random.nextInt(6);
    } else if (kind < 97 || !farEvents) {
      return random.nextLong(8 * span());
    }
    return span() * (kind == 97 ? FAR : 1_020 + random.nextInt(8));
  }

  private static long pick(RandomGenerator random, long... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
