package dev.tutti.runtime.internal.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;

/**
 * Hands out the bundles of a round, longest first.
 *
 * <p>One queue for all would balance best, but would move every node's state and events between
 * caches in every round. So each thread has a home stretch of neighbouring bundles, about as costly
 * as the others', and a thread that has finished its own takes the longest that remain elsewhere.
 * Costs change slowly, so the bundles are sorted again only every ceil(log2 n) rounds, for n LPs.
 */
final class Scheduler {
  static final int DONE = -1;

  /** Gives each queue's cursor, and each bundle's estimate, a cache line of its own. */
  private static final int CURSOR_SPACING = 32;

  private static final int ESTIMATE_SPACING = 8;

  private final int threads;
  private final int sortPeriod;
  private final long[] estimates;
  private final long[] smoothed;
  private final int[] longestFirst;
  private final int[] home;
  private final int[] tasks;
  private final int[] queueStarts;
  private final int[] queueEnds;
  private final AtomicIntegerArray cursors;
  private int roundsUntilSort;

  Scheduler(int bundles, int lps, int threads) {
    this.threads = threads;
    sortPeriod = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, lps) - 1));
    estimates = new long[bundles * ESTIMATE_SPACING];
    smoothed = new long[bundles];
    longestFirst = IntStream.range(0, bundles).toArray();
    home = new int[bundles];
    tasks = new int[bundles];
    queueStarts = new int[threads];
    queueEnds = new int[threads];
    cursors = new AtomicIntegerArray((threads + 1) * CURSOR_SPACING);
  }

  boolean sortsNext() {
    return roundsUntilSort == 0;
  }

  /** Called by the one thread that runs the bundle, or between rounds. */
  void estimate(int bundle, long cost) {
    estimates[bundle * ESTIMATE_SPACING] = cost;
  }

  /** Queues the bundles whose bits are set. The gate publishes the queues. */
  void plan(long[] due) {
    if (roundsUntilSort == 0) {
      sort();
      roundsUntilSort = sortPeriod;
    }
    roundsUntilSort--;
    for (int thread = 0; thread < threads; thread++) {
      queueEnds[thread] = queueStarts[thread];
      cursors.setPlain(cursorOf(thread), queueStarts[thread]);
    }
    for (int bundle : longestFirst) {
      if ((due[bundle >> 6] & 1L << bundle) != 0) {
        tasks[queueEnds[home[bundle]]++] = bundle;
      }
    }
  }

  /** Returns a bundle that no other thread will get, or {@link #DONE}. */
  int claim(int thread) {
    for (int tried = 0, queue = thread; tried < threads; tried++) {
      // Looking first keeps idle threads from writing to the cursors of empty queues.
      if (cursors.getOpaque(cursorOf(queue)) < queueEnds[queue]) {
        int task = cursors.getAndIncrement(cursorOf(queue));
        if (task < queueEnds[queue]) {
          return tasks[task];
        }
      }
      queue = queue + 1 == threads ? 0 : queue + 1;
    }
    return DONE;
  }

  private void sort() {
    long total = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      smoothed[bundle] = smoothed[bundle] * 3 / 4 + cost(bundle) + 1;
      total += smoothed[bundle];
    }
    Arrays.fill(queueStarts, 0);
    long before = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      home[bundle] = (int) ((before + smoothed[bundle] / 2) * threads / total);
      before += smoothed[bundle];
      if (home[bundle] + 1 < threads) {
        queueStarts[home[bundle] + 1]++;
      }
    }
    for (int thread = 1; thread < threads; thread++) {
      queueStarts[thread] += queueStarts[thread - 1];
    }
    IntArrays.quickSort(longestFirst, (a, b) -> Long.compare(cost(b), cost(a)));
  }

  private long cost(int bundle) {
    return estimates[bundle * ESTIMATE_SPACING];
  }

  private static int cursorOf(int queue) {
    return queue * CURSOR_SPACING + CURSOR_SPACING / 2;
  }
}
