package dev.tutti.net;

import dev.tutti.net.topology.Rate;
import org.jspecify.annotations.Nullable;

/** The sending end of a link, with its queue. It is a part of one {@link Device}. */
public abstract class Port {
  protected Port() {}

  /** Queues a packet for the link, or drops it. */
  public final void send(Packet packet) {
    send(packet.envelope(), packet.sequence(), packet.connection(), packet.flags(), packet.extra());
  }

  /** Does as {@link #send(Packet)}, given the packet's components. */
  public abstract void send(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra);

  /** Returns how many packets are queued at {@code now}, the one being sent aside. */
  public abstract int waiting(long now);

  /** Returns how many packets the port has begun to send by {@code now}. */
  public abstract long sent(long now);

  /** Returns the bytes of the packets that {@link #sent} counts. */
  public abstract long sentBytes(long now);

  /** Returns the address of the node at the link's other end. */
  public abstract int peerAddress();

  public abstract Rate rate();

  /** Returns how many packets the queue has refused. */
  public abstract long drops();

  /** Returns how many packets this port was the first to mark. */
  public abstract long marks();

  /** Returns false while the link has failed, and once it is removed. */
  public abstract boolean isUp();

  /**
   * Holds back a traffic class after the packet being sent, or lets it go again. For handlers of
   * the port's own node.
   *
   * @throws IllegalStateException unless the port's settings name a discipline
   */
  public void setPaused(int trafficClass, boolean paused) {
    throw new IllegalStateException(
        "Only a port with a discipline can pause: build it with one, such as Fifo::new");
  }
}
