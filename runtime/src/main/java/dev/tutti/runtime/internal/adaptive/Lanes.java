package dev.tutti.runtime.internal.adaptive;

import org.jspecify.annotations.Nullable;

/**
 * What one thread has sent into the near future: a lane for each time slot and bundle.
 *
 * <p>There are no atomics here. In a round the owner appends only to later slots, consumers take
 * only from the current one, and the {@link Gate} orders one round before the next.
 */
final class Lanes {
  static final long NONE = Long.MAX_VALUE;

  /** Keeps the row that is being taken off the cache lines of the row that is being filled. */
  private static final int ROW_PADDING = 16;

  private final int slotMask;
  private final int stride;
  private final int flagWords;
  private final @Nullable Chunk[] tails;

  /** For each slot, a bit for each bundle whose lane is in use. */
  private final long[] bundleFlags;

  private final long[] slotFlags;
  private final int[] eventCounts;
  private final ChunkPool small;
  private final ChunkPool large;
  private long earliestSlot = NONE;

  Lanes(int slots, int bundles, ChunkPool small, ChunkPool large) {
    this.slotMask = slots - 1;
    this.stride = bundles + ROW_PADDING;
    this.flagWords = flagWords(bundles);
    this.tails = new Chunk[slots * stride];
    this.bundleFlags = new long[slots * flagWords];
    this.slotFlags = new long[flagWords(slots)];
    this.eventCounts = new int[slots];
    this.small = small;
    this.large = large;
  }

  static int flagWords(int flags) {
    return (flags + Long.SIZE - 1) / Long.SIZE;
  }

  /** Starts an event, and returns where its arguments go. */
  Chunk add(long slot, int bundle, long time, long origin, long address) {
    int length = Header.length(address);
    Chunk tail = tails[row(slot) * stride + bundle];
    if (tail == null || tail.size + length > tail.words.length) {
      tail = extend(slot, bundle, tail);
    }
    eventCounts[row(slot)]++;
    int at = tail.size;
    tail.size = at + length;
    Header.write(tail, at, time, origin, address);
    return tail;
  }

  private Chunk extend(long slot, int bundle, @Nullable Chunk full) {
    int row = row(slot);
    Chunk chunk = (full == null ? small : large).take();
    chunk.previous = full;
    tails[row * stride + bundle] = chunk;
    bundleFlags[row * flagWords + (bundle >> 6)] |= 1L << bundle;
    slotFlags[row >> 6] |= 1L << row;
    earliestSlot = Math.min(earliestSlot, slot);
    return chunk;
  }

  long earliestSlot() {
    return earliestSlot;
  }

  /**
   * Closes the earliest slot, and marks in {@code due} the bundles that must take from it.
   *
   * @return how many events it holds
   */
  int close(long[] due) {
    int row = row(earliestSlot);
    for (int i = 0; i < flagWords; i++) {
      due[i] |= bundleFlags[row * flagWords + i];
      bundleFlags[row * flagWords + i] = 0;
    }
    slotFlags[row >> 6] &= ~(1L << row);
    earliestSlot = slotAfter(earliestSlot);
    int events = eventCounts[row];
    eventCounts[row] = 0;
    return events;
  }

  private long slotAfter(long slot) {
    for (int ahead = 1; ahead <= slotMask; ) {
      int row = row(slot + ahead);
      long flags = slotFlags[row >> 6] >>> row;
      if (flags != 0) {
        return slot + ahead + Long.numberOfTrailingZeros(flags);
      }
      ahead += Long.SIZE - (row & (Long.SIZE - 1));
    }
    return NONE;
  }

  /** Returns the last chunk of a closed lane, which is now the caller's. */
  @Nullable Chunk take(long slot, int bundle) {
    Chunk tail = tails[row(slot) * stride + bundle];
    if (tail != null) {
      tails[row(slot) * stride + bundle] = null;
    }
    return tail;
  }

  /** Takes a lane of the earliest slot before that is closed, so that its bundle is not due. */
  @Nullable Chunk withdraw(long slot, int bundle) {
    bundleFlags[row(slot) * flagWords + (bundle >> 6)] &= ~(1L << bundle);
    return take(slot, bundle);
  }

  void forEach(EventSink sink) {
    for (Chunk tail : tails) {
      for (Chunk chunk = tail; chunk != null; chunk = chunk.previous) {
        for (int at = 0; at < chunk.size; at += Header.length(chunk.words[at + 2])) {
          sink.accept(chunk, at);
        }
      }
    }
  }

  private int row(long slot) {
    return (int) slot & slotMask;
  }
}
