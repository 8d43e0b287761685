package dev.tutti.runtime;

import dev.tutti.annotations.NodeCode;

/**
 * A node that reports on its state now and then, into counters, histograms and tables. With {@code
 * --out}, the run picks the times from the model alone, unless {@link World#sampleEvery} has.
 */
@NodeCode
public interface Sampled {
  /**
   * Runs on this node after all events before {@code Sim.now()}. It is no event: it cannot send,
   * set an alarm or draw a random number, and must change nothing that handlers act on.
   *
   * @param since the time of the previous sample, or 0
   */
  void sample(long since);

  /**
   * Runs instead of {@link #sample} when the run has ended without a failure, after all its events.
   * The previous sample may have had the same time, and have come before the events of that time.
   */
  default void sampleLast(long since) {
    sample(since);
  }
}
