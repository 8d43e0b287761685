package dev.tutti.benchmarks;

import java.io.IOException;

/** A simulator, set up in one way. */
interface Contender {
  Measurement run(Workload workload) throws IOException, InterruptedException;
}
