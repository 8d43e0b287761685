package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import dev.tutti.net.internal.flow.FlowLog;
import dev.tutti.net.internal.routing.Forwarder;
import dev.tutti.net.tcp.CongestionControl;
import dev.tutti.net.tcp.Transport;
import dev.tutti.runtime.Sim;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import org.jspecify.annotations.Nullable;

/** One host's connections. A connection's state is dropped when it closes. */
public final class TcpStack {
  private final int address;
  private final Forwarder forwarder;
  private final Int2ObjectOpenHashMap<Sender> senders = new Int2ObjectOpenHashMap<>(4);
  private final Long2ObjectOpenHashMap<Receiver> receivers = new Long2ObjectOpenHashMap<>(4);
  private final FlowLog log = new FlowLog();
  private CongestionControl.Factory transport = Transport.DCTCP;

  public TcpStack(int address, Forwarder forwarder) {
    this.address = address;
    this.forwarder = forwarder;
  }

  /** Sets the congestion control of the connections that are opened from now on. */
  public void use(CongestionControl.Factory factory) {
    transport = factory;
  }

  public FlowLog log() {
    return log;
  }

  public int openConnections() {
    return senders.size() + receivers.size();
  }

  /** Starts a flow, and returns its connection's number. */
  public int open(int destination, long bytes) {
    int connection = log.opened(destination, bytes, Sim.now());
    Sender sender = new Sender(this, destination, connection, bytes, transport.create());
    senders.put(connection, sender);
    sender.connect();
    return connection;
  }

  /** Takes a packet for this host, given as its components. */
  public void receive(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra) {
    int peer = Packet.sourceOf(envelope);
    if ((flags & Packet.REPLY) != 0) {
      Sender sender = senders.get(connection);
      if (sender != null) {
        sender.receive(sequence, flags, extra instanceof Packet.Sack sack ? sack : null);
      }
      if ((flags & Packet.FIN) != 0) {
        // Numbers are never used again, so TIME-WAIT needs no state: every FIN gets its ACK.
        send(peer, Segments.HEADER, sequence, connection, Packet.ACK, null);
      }
    } else if ((flags & Packet.SYN) != 0) {
      accept(peer, connection, sequence);
    } else {
      Receiver receiver = receivers.get(key(peer, connection));
      if (receiver != null) {
        receiver.receive(sequence, Packet.sizeOf(envelope) - Segments.HEADER, flags);
      }
    }
  }

  private void accept(int peer, int connection, long sentAt) {
    if (!receivers.containsKey(key(peer, connection))) {
      receivers.put(key(peer, connection), new Receiver(this, peer, connection));
    }
    send(peer, Segments.SYN, sentAt, connection, Packet.SYN | Packet.ACK | Packet.REPLY, null);
  }

  void send(
      int peer, int size, long sequence, int connection, int flags, Packet.@Nullable Sack sack) {
    forwarder.forward(Packet.envelope(address, peer, size), sequence, connection, flags, sack);
  }

  void forgetSender(int connection) {
    senders.remove(connection);
  }

  void forgetReceiver(int peer, int connection) {
    receivers.remove(key(peer, connection));
  }

  private static long key(int peer, int connection) {
    return (long) peer << 32 | connection;
  }
}
