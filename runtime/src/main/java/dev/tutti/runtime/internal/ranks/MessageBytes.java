package dev.tutti.runtime.internal.ranks;

import dev.tutti.runtime.SimulationException;
import java.io.ByteArrayOutputStream;

/** Collects one message to another rank. Java's arrays and MPI's counts both end at 2 GB. */
public final class MessageBytes extends ByteArrayOutputStream {
  public static final int MOST = Integer.MAX_VALUE - 8;

  public static void requireFits(long bytes) {
    if (bytes > MOST) {
      throw new SimulationException(
          "One rank has more than 2 GB of nodes or events for another. Use more ranks.");
    }
  }

  /** Returns the message, and frees its memory, since the first ones are far the largest. */
  public synchronized byte[] take() {
    byte[] message = toByteArray();
    buf = new byte[0];
    count = 0;
    return message;
  }

  @Override
  public synchronized void write(byte[] bytes, int offset, int length) {
    requireFits((long) count + length);
    super.write(bytes, offset, length);
  }
}
