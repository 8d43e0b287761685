package dev.tutti.runtime.internal.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Hands out the bundles of a round, longest first.
 *
 * <p>One queue for all would balance best, but would move every node's state and events between
 * caches in every round. So each thread has a home stretch of neighbouring bundles, about as costly
 * as the others', and a thread that has finished its own takes the longest that remain elsewhere.
 * Costs change slowly, so the bundles are sorted again only every ceil(log2 n) rounds, for n LPs.
 */
public final class Scheduler implements Schedule {
  /** Gives each estimate a cache line of its own. */
  private static final int SPACING = 8;

  private final int threads;
  private final int sortPeriod;
  private final long[] estimates;
  private final long[] smoothed;
  private final int[] longestFirst;
  private final int[] home;
  private final BundleQueues queues;
  private int roundsUntilSort;

  public Scheduler(int bundles, int lps, int threads) {
    this.threads = threads;
    sortPeriod = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, lps) - 1));
    estimates = new long[bundles * SPACING];
    smoothed = new long[bundles];
    longestFirst = new int[bundles];
    Arrays.setAll(longestFirst, bundle -> bundle);
    home = new int[bundles];
    queues = new BundleQueues(bundles, threads);
  }

  @Override
  public boolean sortsNext() {
    return roundsUntilSort == 0;
  }

  @Override
  public void estimate(int bundle, long cost) {
    estimates[bundle * SPACING] = cost;
  }

  @Override
  public void plan(long[] due) {
    if (roundsUntilSort == 0) {
      sort();
      roundsUntilSort = sortPeriod;
    }
    roundsUntilSort--;
    queues.rewind(due);
  }

  @Override
  public int claim(int thread) {
    for (int tried = 0, queue = thread; tried < threads; tried++) {
      int bundle = queues.take(queue);
      if (bundle != DONE) {
        return bundle;
      }
      queue = queue + 1 == threads ? 0 : queue + 1;
    }
    return DONE;
  }

  @Override
  public boolean awaitsOthers() {
    return false;
  }

  private void sort() {
    long total = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      smoothed[bundle] = smoothed[bundle] * 3 / 4 + cost(bundle) + 1;
      total += smoothed[bundle];
    }
    long before = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      home[bundle] = (int) ((before + smoothed[bundle] / 2) * threads / total);
      before += smoothed[bundle];
    }
    IntArrays.quickSort(longestFirst, (a, b) -> Long.compare(cost(b), cost(a)));
    queues.fill(longestFirst, home);
  }

  private long cost(int bundle) {
    return estimates[bundle * SPACING];
  }
}
