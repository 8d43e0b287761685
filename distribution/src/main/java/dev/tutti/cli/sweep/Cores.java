package dev.tutti.cli.sweep;

import java.util.Optional;
import java.util.OptionalInt;

/** How many runs go at once, and on how many threads each. */
record Cores(int jobs, int threads) {
  /** Runs share no work, so cores go to more runs before they go to more threads. */
  static Cores share(int cores, int runs, OptionalInt jobs, Optional<Integer> threads) {
    int atOnce = Math.min(runs, jobs.orElse(Math.max(1, cores / threads.orElse(1))));
    return new Cores(atOnce, threads.orElse(Math.max(1, cores / atOnce)));
  }
}
