package dev.tutti.net.tcp;

import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;

/**
 * Hybrid slow start (Ha and Rhee, 2011), with ns-3's default settings. It finds that the path is
 * full before a loss does: by a train of ACKs that lasts a whole round trip, or by a rise in delay.
 */
final class HyStart {
  private static final int SMALLEST_WINDOW = 16;
  private static final int SAMPLES = 8;
  private static final long TRAIN_GAP = Time.millis(2);
  private static final long SMALLEST_RISE = Time.millis(4);
  private static final long LARGEST_RISE = Time.seconds(1);

  private long roundEnd;
  private long roundStart;
  private long trainEnd;
  private long roundRtt;
  private int samples;

  /** Takes an ACK in slow start. */
  boolean findsPathFull(Window window, long rtt, long shortestRtt) {
    boolean full =
        roundEnd > 0
            && window.size() >= (long) SMALLEST_WINDOW * window.segmentSize()
            && (trainFillsPath(shortestRtt) || delayHasRisen(rtt, shortestRtt));
    if (window.acknowledged() > roundEnd) {
      restart(window);
    }
    return full;
  }

  void restart(Window window) {
    roundEnd = window.sent();
    roundStart = Sim.now();
    trainEnd = roundStart;
    roundRtt = Long.MAX_VALUE;
    samples = 0;
  }

  private boolean trainFillsPath(long shortestRtt) {
    if (Sim.now() - trainEnd <= TRAIN_GAP) {
      trainEnd = Sim.now();
    }
    return trainEnd - roundStart > shortestRtt;
  }

  private boolean delayHasRisen(long rtt, long shortestRtt) {
    if (samples < SAMPLES) {
      samples++;
      roundRtt = Math.min(roundRtt, rtt);
      return false;
    }
    return roundRtt - shortestRtt > Math.max(SMALLEST_RISE, Math.min(LARGEST_RISE, shortestRtt));
  }
}
