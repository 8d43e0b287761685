package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import dev.tutti.net.Payload;
import org.jspecify.annotations.Nullable;

/** Receives a socket's stream, with its contents, and keeps the peer told of the window. */
final class SocketReceiver extends Receiver {
  private final Contents contents = new Contents();
  private final Connection socket;

  /** Null if the buffer has no limit. */
  private final @Nullable ReceiveWindow window;

  /** Not null from a probe until new data comes, when the peer is known to wait for room. */
  private @Nullable Persistence updates;

  private long consumed;

  SocketReceiver(Connection socket, int synFlags, @Nullable ReceiveWindow window) {
    super(socket.stack, socket.peer, socket.connection, synFlags);
    this.socket = socket;
    this.window = window;
  }

  /** Takes a segment, and returns the bytes that it has brought into order, if any. */
  @Nullable Payload takeData(long start, long end, int flags, Packet.@Nullable Extra extra) {
    long from = received;
    take(start, end, flags);
    if (end > from) {
      stopUpdates();
      if (extra instanceof Payload carried) {
        contents.put(start, carried.head());
      }
    }
    long to = delivered();
    if (to <= from) {
      return null;
    }
    String head = contents.slice(from, to);
    contents.removeBelow(to);
    return new Payload(to - from, head);
  }

  private long delivered() {
    return received - (isComplete() ? 1 : 0);
  }

  void takeProbe(long sequence) {
    if (sequence == received && updates == null) {
      updates = new Persistence(socket, () -> acknowledge(0, null));
    }
    acknowledge(0, null);
  }

  long unconsumed() {
    return delivered() - consumed;
  }

  void consume(long bytes) {
    consumed += bytes;
  }

  void updateWindow() {
    if (window != null && !isComplete() && window.needsUpdate(received, consumed)) {
      acknowledge(0, null);
      if (updates != null) {
        updates.start();
      }
    }
  }

  void stopUpdates() {
    if (updates != null) {
      updates.stop();
      updates = null;
    }
  }

  @Override
  Packet.@Nullable Extra cargo(Packet.@Nullable Sack sack) {
    return window == null ? sack : window.offer(received, consumed, sack);
  }
}
