package dev.tutti.runtime.internal.ranks;

import java.nio.ByteBuffer;

/**
 * The processes of one run, as one of them sees them. All make the same calls in the same order,
 * each from one thread at a time, and a call returns once all have made it.
 */
public interface Ranks {
  /** The rank that runs the global events and writes the results. */
  int LEADER = 0;

  int rank();

  int size();

  /** Replaces each value with the least that any rank has in that place. */
  void minimum(long[] values);

  /**
   * Sends the remaining bytes of {@code outgoing[r]} to rank r, and returns what each rank sent
   * here. The buffers that it returns serve until the next call.
   */
  ByteBuffer[] exchange(ByteBuffer[] outgoing);

  /**
   * The leader alone says that all output up to this checkpoint is out, before it writes the
   * checkpoint or goes on from it. Whoever restarts the ranks needs to know.
   */
  default void passCheckpoint(long stamp) {}

  /**
   * Says that no other call follows. A rank that ends without this must take the others with it.
   */
  void finish();
}
