package dev.tutti.runtime.internal.adaptive;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The classic barrier method, for comparison: each part stays on one thread, whatever its load. */
public final class FixedSchedule implements Schedule {
  private final BundleQueues queues;
  private final int threads;

  /** Takes each bundle's part, numbered from 0. Neighbouring parts share a thread. */
  public FixedSchedule(int[] partOfBundle, int threads) {
    this.threads = threads;
    long parts = Arrays.stream(partOfBundle).max().orElse(0) + 1L;
    int[] home =
        Arrays.stream(partOfBundle).map(part -> (int) (part * (long) threads / parts)).toArray();
    queues = new BundleQueues(home.length, threads);
    queues.fill(IntStream.range(0, home.length).toArray(), home);
  }

  @Override
  public void lookAhead() {}

  @Override
  public void estimate(int bundle, long cost) {}

  @Override
  public void plan(long[] due) {
    queues.rewind(due);
  }

  @Override
  public int claim(int thread) {
    return queues.take(thread);
  }

  @Override
  public boolean awaitsOthers() {
    for (int thread = 0; thread < threads; thread++) {
      if (!queues.isEmpty(thread)) {
        return true;
      }
    }
    return false;
  }
}
