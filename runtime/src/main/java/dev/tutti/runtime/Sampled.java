package dev.tutti.runtime;

import dev.tutti.annotations.NodeCode;

/**
 * A node that reports on its state now and then, into counters, histograms and tables. With {@code
 * --out}, the run picks the times from the model alone, unless {@link World#sampleEvery} has.
 */
@NodeCode
public interface Sampled {
  /**
   * Runs on this node after all events before {@code Sim.now()}, and once more when the run ends.
   * It is no event: it cannot send or set an alarm, and must change nothing that handlers act on.
   *
   * @param since the time of the previous sample, or 0
   */
  void sample(long since);
}
