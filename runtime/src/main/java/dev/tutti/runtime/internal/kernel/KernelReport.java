package dev.tutti.runtime.internal.kernel;

import java.util.List;

/** How a kernel split the work, and where each thread's time went. None of it affects results. */
public record KernelReport(
    int lps, long lookahead, long rounds, long sharedNanos, List<ThreadTime> threads) {
  public KernelReport withThreads(List<ThreadTime> others) {
    return new KernelReport(lps, lookahead, rounds, sharedNanos, others);
  }

  /** Processing (P), waiting (S) and messaging (M), in nanoseconds. */
  public record ThreadTime(long processing, long waiting, long messaging) {
    public long total() {
      return processing + waiting + messaging;
    }
  }
}
