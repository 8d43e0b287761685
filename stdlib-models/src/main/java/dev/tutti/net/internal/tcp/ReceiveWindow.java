package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** The room that a socket with a limited receive buffer offers (RFC 9293, section 3.8.6). */
final class ReceiveWindow {
  private static final long LARGEST = 1L << 30;

  private final int segmentSize;
  private long buffer;

  /** The peer may send up to here. It never moves back. */
  private long edge;

  ReceiveWindow(long buffer, int segmentSize) {
    this.segmentSize = segmentSize;
    resize(buffer);
  }

  void resize(long bytes) {
    if (bytes < 1) {
      throw new IllegalArgumentException("A receive buffer needs at least 1 byte, not " + bytes);
    }
    buffer = Math.min(LARGEST, bytes);
  }

  Packet.Offer offer(long received, long consumed, Packet.@Nullable Sack sack) {
    if (canAdvance(consumed)) {
      edge = consumed + buffer;
    }
    return new Packet.Offer(Math.max(0, edge - received), sack);
  }

  /** Returns whether the window would at least double, which is worth an ACK of its own. */
  boolean needsUpdate(long received, long consumed) {
    return canAdvance(consumed) && consumed + buffer - received >= 2 * (edge - received);
  }

  /** Small steps would draw small segments: the silly window syndrome. */
  private boolean canAdvance(long consumed) {
    return consumed + buffer - edge >= Math.min((buffer + 1) / 2, segmentSize);
  }
}
