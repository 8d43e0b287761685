package dev.tutti.net.internal.flow;

import dev.tutti.net.Network;

/** Where ports and routers report the packets that they lose. Each is given by its components. */
public final class PacketFates {
  private PacketFates() {}

  public static void droppedAtQueue(long envelope, int connection, int flags) {
    Network.QUEUE_DROPS.add(1);
  }

  public static void lostOnLink(long envelope, int connection, int flags) {
    Network.LINK_LOSSES.add(1);
  }

  public static void unroutable(long envelope, int connection, int flags) {
    Network.UNROUTABLE.add(1);
  }
}
