package dev.tutti.net;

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
}
