package dev.tutti.benchmarks.harness;

import java.io.IOException;

/** A simulator, set up in one way. */
interface Contender {
  Measurement run(Workload workload) throws IOException, InterruptedException;

  default boolean canRun(Workload workload) {
    return true;
  }
}
