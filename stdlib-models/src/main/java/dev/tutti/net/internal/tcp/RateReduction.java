package dev.tutti.net.internal.tcp;

/**
 * Proportional rate reduction (RFC 6937). It brings the bytes in flight down to the threshold over
 * one round trip, where a sudden cut would silence the flow for a part of it.
 */
final class RateReduction {
  private final int segmentSize;
  private long threshold;
  private double ratio;
  private long delivered;
  private long sent;

  RateReduction(int segmentSize) {
    this.segmentSize = segmentSize;
  }

  void begin(long newThreshold, long outstanding) {
    threshold = newThreshold;
    ratio = (double) newThreshold / (double) outstanding;
    delivered = 0;
    sent = 0;
  }

  void onSent(long bytes) {
    sent += bytes;
  }

  /** Returns the window that holds until the next ACK, given the bytes that this one delivered. */
  long window(long newlyDelivered, long inFlight) {
    delivered += newlyDelivered;
    long allowed;
    if (inFlight > threshold) {
      // Only whole segments are sent, so this rounds up to one.
      allowed = (long) (ratio * (double) delivered) - sent + segmentSize - 1;
    } else {
      long slowStart = Math.max(delivered - sent, newlyDelivered) + segmentSize;
      allowed = Math.min(threshold - inFlight, slowStart);
    }
    return inFlight + Math.max(0, allowed);
  }
}
