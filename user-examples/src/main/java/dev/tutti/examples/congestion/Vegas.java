package dev.tutti.examples.congestion;

import dev.tutti.net.tcp.NewReno;
import dev.tutti.net.tcp.Window;

/**
 * A congestion control after TCP Vegas (Brakmo and Peterson, 1995), which keeps a few segments in
 * the queue instead of filling it. It reacts to loss as NewReno does.
 *
 * <pre>./tutti run Vegas.java --transport dev.tutti.examples.congestion.Vegas</pre>
 */
public class Vegas extends NewReno {
  private static final int FEWEST_QUEUED = 2;
  private static final int MOST_QUEUED = 4;

  private long baseRtt = Long.MAX_VALUE;
  private long roundEnd;

  public Vegas() {}

  @Override
  public void grow(Window window, long ackedBytes) {
    long rtt = Math.max(1, window.latestRtt());
    baseRtt = Math.min(baseRtt, rtt);
    window.slowStart(ackedBytes);
    if (window.acknowledged() <= roundEnd) {
      return;
    }
    roundEnd = window.sent();
    double segments = (double) window.size() / window.segmentSize();
    double queued = segments * (1 - (double) baseRtt / (double) rtt);
    if (queued > MOST_QUEUED) {
      window.resize(window.size() - window.segmentSize());
      window.endSlowStart();
    } else if (queued < FEWEST_QUEUED) {
      window.resize(window.size() + window.segmentSize());
    }
  }
}
