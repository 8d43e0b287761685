package dev.tutti.net.socket;

import dev.tutti.annotations.NodeCode;
import dev.tutti.net.Payload;

/** What an app does when something happens to a {@link Socket}. */
@NodeCode
@FunctionalInterface
public interface SocketHandler {
  /** The handshake is complete. */
  default void connected(Socket socket) {}

  /** Takes the next bytes of the stream, which keeps no boundaries between the peer's sends. */
  void received(Socket socket, Payload payload);

  /**
   * An ACK has arrived on a socket that is open for sending, so {@link Socket#unsent} may be less.
   */
  default void acknowledged(Socket socket) {}

  /** The peer has closed, and all its bytes have been received. By default this end closes too. */
  default void ended(Socket socket) {
    socket.close();
  }

  /** No one listens on the port, or the peer has stopped answering. This is the last call. */
  default void failed(Socket socket) {}
}
