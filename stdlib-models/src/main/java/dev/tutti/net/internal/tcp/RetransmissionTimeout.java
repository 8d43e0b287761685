package dev.tutti.net.internal.tcp;

import dev.tutti.runtime.Time;

/** How long to wait for an acknowledgement (RFC 6298), and when to give up. */
final class RetransmissionTimeout {
  private static final long INITIAL = Time.millis(200);
  static final long LONGEST = Time.seconds(60);
  private static final long CLOCK_GRANULARITY = Time.micros(100);
  static final int MOST_RETRIES = 15;

  private final long shortest;
  private long smoothedRtt;
  private long variation;
  private long timeout;
  private int retries;
  private long samples;
  private double rttSum;

  RetransmissionTimeout(long shortest) {
    this.shortest = shortest;
    timeout = Math.max(INITIAL, shortest);
  }

  /** Returns the mean of the samples, or 0 if there is none. */
  long meanRtt() {
    return samples == 0 ? 0 : Math.round(rttSum / (double) samples);
  }

  long get() {
    return timeout;
  }

  long smoothedRtt() {
    return smoothedRtt;
  }

  /** Takes the round-trip time of a segment that was sent only once. */
  void sample(long rtt) {
    rttSum += (double) rtt;
    if (samples++ == 0) {
      smoothedRtt = rtt;
      variation = rtt >> 1;
    } else {
      variation += (Math.abs(smoothedRtt - rtt) - variation) >> 2;
      smoothedRtt += (rtt - smoothedRtt) >> 3;
    }
    progress();
  }

  /**
   * Ends the back-off, since the peer has acknowledged something new. With timestamps, which the
   * headers have room for, every such ACK gives a sample and so has this effect.
   */
  void progress() {
    long estimate =
        samples == 0 ? timeout : smoothedRtt + Math.max(CLOCK_GRANULARITY, 4 * variation);
    timeout = Math.max(shortest, estimate);
    retries = 0;
  }

  /** Returns whether the timer has run out since the last progress. */
  boolean isBackedOff() {
    return retries > 0;
  }

  /** Doubles the timeout, and returns whether to try again. */
  boolean backOff() {
    timeout = Math.max(timeout, Math.min(LONGEST, 2 * timeout));
    return ++retries <= MOST_RETRIES;
  }
}
