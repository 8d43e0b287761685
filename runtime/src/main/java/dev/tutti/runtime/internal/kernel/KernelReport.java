package dev.tutti.runtime.internal.kernel;

import java.util.List;

/** How a kernel split the work, and where each thread's time went. None of it affects results. */
public record KernelReport(
    int lps,
    long lookahead,
    long rounds,
    long sharedNanos,
    List<ThreadTime> threads,
    int repartitions) {
  public KernelReport(
      int lps, long lookahead, long rounds, long sharedNanos, List<ThreadTime> threads) {
    this(lps, lookahead, rounds, sharedNanos, threads, 0);
  }

  public KernelReport ofCluster(List<ThreadTime> allThreads, int timesRepartitioned) {
    return new KernelReport(lps, lookahead, rounds, sharedNanos, allThreads, timesRepartitioned);
  }

  /** Processing (P), waiting (S) and messaging (M), in nanoseconds. */
  public record ThreadTime(long processing, long waiting, long messaging) {
    public long total() {
      return processing + waiting + messaging;
    }
  }
}
