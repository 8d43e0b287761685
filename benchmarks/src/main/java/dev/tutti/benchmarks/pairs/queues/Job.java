package dev.tutti.benchmarks.pairs.queues;

import dev.tutti.benchmarks.pairs.Draws;

/** The message of both versions. */
class Job {
  static final int FOR_EACH_STATION = 4;
  static final long MEAN_SERVICE = Draws.MILLISECOND;

  int visitsLeft;
  long arrived;
  long waited;

  Job(int visits) {
    visitsLeft = visits;
  }
}
