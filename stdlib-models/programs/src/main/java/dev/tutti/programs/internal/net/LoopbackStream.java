package dev.tutti.programs.internal.net;

import dev.tutti.net.socket.Socket.Failure;
import dev.tutti.runtime.Time;
import java.net.InetSocketAddress;
import java.net.SocketOptions;

/** A stream within one host, which makes no packets. */
final class LoopbackStream extends Stream {
  /** Without a delay, two programs that answer each other would keep the clock still. */
  static final long LATENCY = Time.micros(5);

  /** What Linux's send buffer grows to on the loopback interface. */
  private static final int SEND_BUFFER = 2_626_560;

  private LoopbackStream other = this;

  private LoopbackStream(
      NetworkStack stack, InetSocketAddress own, InetSocketAddress peer, Options options) {
    super(stack, own, peer, options);
  }

  /** Puts one end of a new connection in a listener's queue, and returns the other. */
  static LoopbackStream open(
      NetworkStack stack,
      InetSocketAddress own,
      InetSocketAddress peer,
      Options options,
      Listener listener) {
    LoopbackStream near = new LoopbackStream(stack, own, peer, options);
    near.other = new LoopbackStream(stack, peer, own, listener.options.copy());
    near.other.other = near;
    listener.add(near.other);
    return near;
  }

  @Override
  int room() {
    int sendBuffer =
        options.isChosen(SocketOptions.SO_SNDBUF)
            ? options.capacity(SocketOptions.SO_SNDBUF)
            : SEND_BUFFER;
    return sendBuffer + other.options.capacity(SocketOptions.SO_RCVBUF) - other.inbox.size();
  }

  @Override
  void send(byte[] bytes, int offset, int length) {
    if (other.isClosed()) {
      fail(Failure.RESET);
    } else {
      other.deliver(Inbox.payload(bytes, offset, length));
    }
  }

  @Override
  void consumed(int count, boolean awaited) {
    other.writers.wakeAll();
    if (awaited) {
      Waiters.pause(LATENCY);
    }
  }

  @Override
  boolean hasUnacknowledged() {
    return other.inbox.size() > other.options.capacity(SocketOptions.SO_RCVBUF);
  }

  @Override
  void sendEnd() {
    if (failure() == null) {
      other.endInput();
    }
  }

  @Override
  void disconnect(boolean reset) {
    if (reset) {
      other.fail(Failure.RESET);
    } else {
      other.endInput();
    }
  }

  @Override
  void optionsChanged() {
    writers.wakeAll();
    other.writers.wakeAll();
  }
}
