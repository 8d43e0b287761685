package dev.tutti.net.internal.flow;

import dev.tutti.net.Network;
import dev.tutti.net.Packet;

/** Where ports and routers report the packets that they lose. Each is given by its components. */
public final class PacketFates {
  private PacketFates() {}

  public static void droppedAtQueue(long envelope, int connection, int flags) {
    Network.QUEUE_DROPS.add(1);
    chargeToFlow(envelope, connection, flags);
  }

  public static void lostOnLink(long envelope, int connection, int flags) {
    Network.LINK_LOSSES.add(1);
    chargeToFlow(envelope, connection, flags);
  }

  public static void unroutable(long envelope, int connection, int flags) {
    Network.UNROUTABLE.add(1);
    chargeToFlow(envelope, connection, flags);
  }

  private static void chargeToFlow(long envelope, int connection, int flags) {
    if ((flags & Packet.ROUTING) == 0) {
      int opener =
          (flags & Packet.REPLY) == 0 ? Packet.sourceOf(envelope) : Packet.destinationOf(envelope);
      FlowEvent.report(FlowEvent.Kind.DROPPED, opener, connection);
    }
  }
}
