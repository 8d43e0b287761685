package dev.tutti.net.socket;

import dev.tutti.net.Payload;

/**
 * One end of a TCP connection: a stream of bytes in each direction. Only its own host may use it.
 */
public interface Socket {
  /** Returns the address of the host at the other end. */
  int peer();

  /**
   * Queues bytes, without limit. If the connection has failed, they are discarded.
   *
   * @throws IllegalStateException after {@link #close}
   */
  void send(Payload payload);

  /** Queues this many zeros. */
  default void send(long bytes) {
    send(Payload.zeros(bytes));
  }

  /** Returns how many queued bytes wait for their first transmission. */
  long unsent();

  /** Ends this direction, after what is queued. The peer may go on sending until it closes too. */
  void close();
}
