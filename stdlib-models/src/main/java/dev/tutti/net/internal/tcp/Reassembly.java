package dev.tutti.net.internal.tcp;

import dev.tutti.net.Packet;
import org.jspecify.annotations.Nullable;

/** The bytes that a receiver holds beyond a hole, and the SACK blocks that report them. */
final class Reassembly {
  /** As many as fit in a header beside the timestamps. */
  private static final int MOST_BLOCKS = 3;

  private final ByteRanges held = new ByteRanges();

  /** An offset in each of the blocks to report, the most recently changed first (RFC 2018). */
  private final long[] recent = new long[MOST_BLOCKS + 1];

  private int recentCount;

  /** Takes a segment, and returns how many bytes have now arrived in order. */
  long add(long received, long start, long end) {
    held.add(start, end);
    long inOrder = held.nextAbsent(received);
    held.removeBelow(inOrder);

    System.arraycopy(recent, 0, recent, 1, recentCount);
    recent[0] = start;
    int candidates = recentCount + 1;
    recentCount = 0;
    for (int i = 0; i < candidates && recentCount < MOST_BLOCKS; i++) {
      int range = held.rangeOf(recent[i]);
      if (range >= 0 && !isRecent(held.start(range))) {
        recent[recentCount++] = held.start(range);
      }
    }
    for (int range = held.count() - 1; range >= 0 && recentCount < MOST_BLOCKS; range--) {
      if (!isRecent(held.start(range))) {
        recent[recentCount++] = held.start(range);
      }
    }
    return inOrder;
  }

  private boolean isRecent(long start) {
    for (int i = 0; i < recentCount; i++) {
      if (recent[i] == start) {
        return true;
      }
    }
    return false;
  }

  boolean isEmpty() {
    return held.count() == 0;
  }

  Packet.@Nullable Sack blocks() {
    Packet.Sack blocks = null;
    for (int i = recentCount - 1; i >= 0; i--) {
      blocks = new Packet.Sack(recent[i], held.nextAbsent(recent[i]), blocks);
    }
    return blocks;
  }
}
