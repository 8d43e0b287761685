package dev.tutti.net.internal.capture;

import dev.tutti.net.Packet;

/** A segment's two numbers, each counted from its stream's SYN, which is 0. */
record Numbers(long sequence, long acknowledgement) {
  static final Numbers HANDSHAKE = new Numbers(0, 1);

  /** A flow's packets count only data, and that goes one way, so each tells both numbers. */
  static Numbers ofFlow(Packet packet, boolean hasData) {
    if (packet.has(Packet.SYN)) {
      return HANDSHAKE;
    }
    long place = 1 + packet.sequence();
    if (packet.has(Packet.REPLY)) {
      return new Numbers(1, packet.has(Packet.FIN) ? place + 1 : place);
    }
    boolean answersFin = !hasData && packet.sequence() > 0;
    return answersFin ? new Numbers(place + 1, 2) : new Numbers(place, 1);
  }
}
