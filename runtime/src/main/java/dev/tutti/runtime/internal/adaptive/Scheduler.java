package dev.tutti.runtime.internal.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Hands out the bundles of a round, longest first.
 *
 * <p>One queue for all would balance best, but would move every node's state and events between
 * caches in every round. So each thread has a home stretch of neighbouring bundles, about as costly
 * as the others', and a thread that has finished its own takes the longest that remain elsewhere.
 * Costs change slowly, so the bundles are sorted again only every ceil(log2 n) rounds, for n LPs,
 * and no thread waits for that: the others take over the sorting thread's bundles.
 */
public final class Scheduler implements Schedule {
  /** Gives each estimate a cache line of its own. */
  private static final int SPACING = 8;

  private final int threads;
  private final int sortPeriod;
  private final long[] estimates;

  /** The estimates as a sort found them, since other threads write new ones meanwhile. */
  private final long[] costs;

  private final long[] smoothed;
  private final int[] longestFirst;
  private final int[] home;
  private BundleQueues queues;
  private BundleQueues spare;
  private boolean spareIsNewer;
  private int roundsUntilSort;

  public Scheduler(int bundles, int lps, int threads) {
    this.threads = threads;
    sortPeriod = Math.max(1, Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, lps) - 1));
    estimates = new long[bundles * SPACING];
    costs = new long[bundles];
    smoothed = new long[bundles];
    longestFirst = new int[bundles];
    home = new int[bundles];
    queues = new BundleQueues(bundles, threads);
    spare = new BundleQueues(bundles, threads);
    sortIntoSpare();
  }

  @Override
  public void estimate(int bundle, long cost) {
    estimates[bundle * SPACING] = cost;
  }

  @Override
  public void plan(long[] due) {
    if (spareIsNewer) {
      BundleQueues older = queues;
      queues = spare;
      spare = older;
      spareIsNewer = false;
    }
    queues.rewind(due);
  }

  @Override
  public void lookAhead() {
    if (roundsUntilSort-- == 0) {
      sortIntoSpare();
      roundsUntilSort = sortPeriod - 1;
    }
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

  private void sortIntoSpare() {
    long total = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      costs[bundle] = estimates[bundle * SPACING];
      smoothed[bundle] = smoothed[bundle] * 3 / 4 + costs[bundle] + 1;
      total += smoothed[bundle];
    }
    long before = 0;
    for (int bundle = 0; bundle < home.length; bundle++) {
      home[bundle] = (int) ((before + smoothed[bundle] / 2) * threads / total);
      before += smoothed[bundle];
      longestFirst[bundle] = bundle;
    }
    for (int first = 0, end = 1; end <= home.length; end++) {
      if (end == home.length || home[end] != home[first]) {
        IntArrays.quickSort(longestFirst, first, end, (a, b) -> Long.compare(costs[b], costs[a]));
        first = end;
      }
    }
    spare.fill(longestFirst, home);
    spareIsNewer = true;
  }
}
