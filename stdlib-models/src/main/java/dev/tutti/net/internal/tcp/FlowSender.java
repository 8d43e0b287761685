package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import dev.tutti.runtime.Sim;
import org.jspecify.annotations.Nullable;

/** The end of a flow that opens it and sends the data. Its last segment carries the FIN. */
final class FlowSender extends Sender {
  FlowSender(TcpStack stack, int peer, int connection, long length, int classFlags) {
    super(stack, peer, connection, classFlags);
    bytes = length;
  }

  void receive(long sequence, int flags, Packet.@Nullable Extra extra) {
    if ((flags & Packet.SYN) != 0) {
      if (isConnecting()) {
        sample(Sim.now() - sequence);
        confirm();
        establish();
      }
    } else if (sequence == bytes) {
      marks += (flags & Packet.ECN_ECHO) != 0 ? 1 : 0;
      noteAcknowledged(sequence);
      close();
    } else {
      takeAck(sequence, flags, extra);
    }
  }

  @Override
  void sendSyn() {
    stack.send(peer, Segments.SYN, Sim.now(), connection, synFlags, null);
  }

  @Override
  void sendSegment(long start, long end, int flags) {
    int fin = end == bytes ? Packet.FIN : 0;
    stack.send(peer, Segments.HEADER + (int) (end - start), start, connection, flags | fin, null);
  }

  @Override
  boolean mayGrow() {
    return true;
  }

  @Override
  void giveUp() {
    stack.log().abandoned(connection);
    close();
  }

  private void close() {
    stop();
    stack.log().closed(connection, retransmissions, timeouts, marks, timeout.meanRtt());
    stack.forgetSender(connection);
  }
}
