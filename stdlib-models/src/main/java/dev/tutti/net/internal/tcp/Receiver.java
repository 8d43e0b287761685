package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import dev.tutti.runtime.Alarm;
import org.jspecify.annotations.Nullable;

/** Puts one stream's segments in order, acknowledges them and echoes their marks. */
class Receiver {
  final TcpStack stack;
  final int peer;
  final int connection;
  final int ackFlags;

  /** How many bytes have arrived in order. */
  long received;

  /** The length of the stream, once its FIN has arrived. */
  private long length = Long.MAX_VALUE;

  private final boolean classicEcn;

  /** ECN_ECHO, while ACKs have to carry that. */
  private int echo;

  /** Set while one segment waits for its ACK. Null if ACKs are not delayed. */
  private final @Nullable Alarm ackTimer;

  /** Null while there is no hole. */
  private @Nullable Reassembly reassembly;

  /** Makes the receiver for a peer whose SYN had {@code synFlags}. */
  Receiver(TcpStack stack, int peer, int connection, int synFlags) {
    this.stack = stack;
    this.peer = peer;
    this.connection = connection;
    ackFlags = Segments.answering(synFlags);
    classicEcn = (synFlags & Segments.CLASSIC_ECN) == Segments.CLASSIC_ECN;
    ackTimer = stack.settings().ackDelay() == 0 ? null : new Alarm(() -> acknowledge(0, null));
  }

  final boolean isComplete() {
    return received == length;
  }

  final void take(long start, long end, int flags) {
    boolean urgent = noteMark(flags);
    if ((flags & Packet.FIN) != 0) {
      length = end;
    }
    Packet.Sack sack = null;
    if (start == received && reassembly == null) {
      received = end;
    } else {
      sack = reassemble(start, end);
      urgent = true;
    }
    if (isComplete()) {
      acknowledgeAll();
    } else if (ackTimer == null || urgent || ackTimer.isSet()) {
      acknowledge(0, sack);
    } else {
      ackTimer.set(stack.settings().ackDelay());
    }
  }

  /** Updates the echo, and returns whether the sender should hear of this segment at once. */
  private boolean noteMark(int flags) {
    int mark = (flags & Packet.MARKED) != 0 ? Packet.ECN_ECHO : 0;
    if (classicEcn) {
      boolean reduced = (flags & Packet.WINDOW_REDUCED) != 0;
      echo = reduced ? mark : echo | mark;
      return reduced;
    }
    if (mark == echo) {
      return false;
    }
    // One ACK never covers both marked and unmarked segments (RFC 8257, section 3.2).
    if (ackTimer != null && ackTimer.isSet()) {
      acknowledge(0, null);
    }
    echo = mark;
    return true;
  }

  private Packet.@Nullable Sack reassemble(long start, long end) {
    Reassembly waiting = reassembly != null ? reassembly : new Reassembly();
    received = waiting.add(received, start, end);
    reassembly = waiting.isEmpty() ? null : waiting;
    return waiting.blocks();
  }

  /** Answers the segment that completes the stream, and any that comes after it. */
  void acknowledgeAll() {
    acknowledge(0, null);
  }

  final void acknowledge(int moreFlags, Packet.@Nullable Sack sack) {
    stop();
    int size = Segments.HEADER;
    for (Packet.Sack block = sack; block != null; block = block.next()) {
      size += Segments.SACK_BLOCK;
    }
    stack.send(peer, size, received, connection, ackFlags | echo | moreFlags, cargo(sack));
  }

  /** Returns what an ACK with these blocks carries. */
  Packet.@Nullable Extra cargo(Packet.@Nullable Sack sack) {
    return sack;
  }

  final void stop() {
    if (ackTimer != null) {
      ackTimer.cancel();
    }
  }
}
