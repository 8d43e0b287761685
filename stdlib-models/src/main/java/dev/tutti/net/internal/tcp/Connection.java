package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import dev.tutti.net.Payload;
import dev.tutti.net.socket.Socket;
import dev.tutti.net.socket.SocketHandler;
import dev.tutti.runtime.Sim;
import org.jspecify.annotations.Nullable;

/**
 * One end of a socket: the sender of one stream, with the receiver of the other. A FIN takes one
 * place in its stream, and a SYN has the port as its sequence.
 */
final class Connection extends Sender implements Socket {
  final int port;
  private final SocketHandler handler;
  private final Contents outgoing = new Contents();
  private final Contents incoming = new Contents();

  /** Null until the peer's SYN has arrived. */
  private @Nullable Receiver receiver;

  private int syns;
  private long synSentAt;
  private boolean closed;
  private boolean forgotten;

  Connection(TcpStack stack, int peer, int connection, int flags, int port, SocketHandler handler) {
    super(stack, peer, connection, flags);
    this.port = port;
    this.handler = handler;
  }

  boolean isOpener() {
    return (synFlags & Packet.REPLY) == 0;
  }

  @Override
  public int peer() {
    return peer;
  }

  @Override
  public void send(Payload payload) {
    if (closed) {
      throw new IllegalStateException("The socket to host " + peer + " has been closed");
    }
    if (!forgotten) {
      outgoing.put(bytes, payload.head());
      bytes = Math.addExact(bytes, payload.size());
      flush();
    }
  }

  @Override
  public long unsent() {
    return Math.max(0, bytes - sent - (closed ? 1 : 0));
  }

  @Override
  public void close() {
    if (!closed && !forgotten) {
      closed = true;
      bytes++;
      flush();
    }
  }

  @Override
  void sendSyn() {
    syns++;
    synSentAt = Sim.now();
    stack.send(
        peer, Segments.SYN, port, connection, synFlags | (isOpener() ? 0 : Packet.ACK), null);
  }

  @Override
  void sendSegment(long start, long end, int flags) {
    boolean last = closed && end == bytes;
    int size = (int) (end - start) - (last ? 1 : 0);
    String head = outgoing.slice(start, start + size);
    stack.send(
        peer,
        Segments.HEADER + size,
        start,
        connection,
        last ? flags | Packet.FIN : flags,
        head.isEmpty() ? null : new Payload(size, head));
  }

  @Override
  boolean mayGrow() {
    return sent < bytes || 2 * (sent - acknowledged) >= window;
  }

  void receive(int payload, long sequence, int flags, Packet.@Nullable Extra extra) {
    if ((flags & Packet.RESET) != 0) {
      giveUp();
    } else if ((flags & Packet.SYN) != 0) {
      takeSyn(flags);
    } else if (receiver != null) {
      if (isConnecting()) {
        completeHandshake();
      }
      if (((flags ^ synFlags) & Segments.RETURN_STREAM) != 0) {
        takeData(receiver, sequence, payload, flags, extra);
      } else {
        takeAck(sequence, flags, extra);
        outgoing.removeBelow(acknowledged);
        if (!closed) {
          handler.acknowledged(this);
        }
      }
      if (closed && acknowledged == bytes && receiver.isComplete()) {
        forget();
      }
    }
  }

  private void takeSyn(int flags) {
    if (receiver == null) {
      receiver = new Receiver(stack, peer, connection, flags);
    }
    if (isOpener()) {
      confirm();
      if (isConnecting()) {
        completeHandshake();
      }
    } else if (isConnecting()) {
      connect();
    }
  }

  private void completeHandshake() {
    if (syns == 1) {
      sample(Sim.now() - synSentAt);
    }
    establish();
    handler.connected(this);
  }

  private void takeData(
      Receiver stream, long start, int payload, int flags, Packet.@Nullable Extra extra) {
    long end = start + payload + ((flags & Packet.FIN) != 0 ? 1 : 0);
    if (end == start) {
      return;
    }
    long from = stream.received;
    stream.take(start, end, flags);
    if (extra instanceof Payload carried && end > from) {
      incoming.put(start, carried.head());
    }
    long to = stream.received - (stream.isComplete() ? 1 : 0);
    if (to > from) {
      String head = incoming.slice(from, to);
      incoming.removeBelow(to);
      handler.received(this, new Payload(to - from, head));
    }
    if (stream.isComplete() && stream.received > from) {
      handler.ended(this);
    }
  }

  @Override
  void giveUp() {
    forget();
    // Once both ends have closed, a reset only means that the peer's last ACK was lost.
    boolean finished = closed && sent == bytes && receiver != null && receiver.isComplete();
    if (!(finished && !timeout.isExhausted()) && (isOpener() || !isConnecting())) {
      handler.failed(this);
    }
  }

  private void forget() {
    forgotten = true;
    stop();
    if (receiver != null) {
      receiver.stop();
    }
    stack.sockets().forget(this);
  }
}
