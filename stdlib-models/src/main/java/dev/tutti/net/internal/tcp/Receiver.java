package dev.tutti.net.internal.tcp;

import dev.tutti.net.Network;
import dev.tutti.net.Packet;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The end of a connection that takes the data. It acknowledges every segment and echoes its mark,
 * and answers the last byte with a FIN of its own.
 */
final class Receiver {
  private static final int ACK_FLAGS = Packet.ACK | Packet.REPLY;

  private final TcpStack stack;
  private final int peer;
  private final int connection;

  /** How many bytes have arrived in order. */
  private long received;

  /** The length of the flow, once its FIN has arrived. */
  private long length = Long.MAX_VALUE;

  /** Null while there is no hole. */
  private @Nullable Reassembly reassembly;

  /** Repeats the FIN until it is acknowledged. Null until the flow is complete. */
  private @Nullable Alarm finTimer;

  Receiver(TcpStack stack, int peer, int connection) {
    this.stack = stack;
    this.peer = peer;
    this.connection = connection;
  }

  void receive(long sequence, int payload, int flags) {
    if (payload == 0) {
      if (finTimer != null && sequence == length) {
        finTimer.cancel();
        stack.forgetReceiver(peer, connection);
      }
      return;
    }
    if ((flags & Packet.FIN) != 0) {
      length = sequence + payload;
    }
    Packet.Sack sack = null;
    if (sequence == received && reassembly == null) {
      received += payload;
    } else {
      sack = reassemble(sequence, sequence + payload);
    }
    if (received == length) {
      complete();
    } else {
      int size = Segments.HEADER;
      for (Packet.Sack block = sack; block != null; block = block.next()) {
        size += Segments.SACK_BLOCK;
      }
      int echo = (flags & Packet.MARKED) != 0 ? Packet.ECN_ECHO : 0;
      stack.send(peer, size, received, connection, ACK_FLAGS | echo, sack);
    }
  }

  private Packet.@Nullable Sack reassemble(long start, long end) {
    Reassembly waiting = reassembly != null ? reassembly : new Reassembly();
    received = waiting.add(received, start, end);
    reassembly = waiting.isEmpty() ? null : waiting;
    return waiting.blocks();
  }

  private void complete() {
    if (finTimer == null) {
      stack.log().delivered(peer, connection, Sim.now());
      RetransmissionTimeout timeout = new RetransmissionTimeout();
      finTimer = Sim.schedule(timeout.get(), () -> repeatFin(timeout));
    }
    sendFin();
  }

  private void repeatFin(RetransmissionTimeout timeout) {
    if (timeout.backOff()) {
      Network.RETRANSMISSIONS.add(1);
      sendFin();
      Objects.requireNonNull(finTimer).set(timeout.get());
    } else {
      stack.forgetReceiver(peer, connection);
    }
  }

  private void sendFin() {
    stack.send(peer, Segments.HEADER, received, connection, ACK_FLAGS | Packet.FIN, null);
  }
}
