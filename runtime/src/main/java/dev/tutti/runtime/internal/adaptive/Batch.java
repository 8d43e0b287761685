package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One bundle's events of one slot, copied together and sorted by group, then by event order.
 *
 * <p>Each group's share of the slot is cut into about two cells for each of its events. Counting
 * puts the events into their cells without a branch, and an insertion sort mends the little that is
 * left.
 */
final class Batch extends EventBlock {
  // A key is 0 | group (6) | time within the slot (26) | place of the event (31).
  private static final int PLACE_BITS = 31;
  private static final int TIME_BITS = 26;
  private static final int GROUP_SHIFT = PLACE_BITS + TIME_BITS;
  private static final int CELLS_PER_EVENT = 2;
  private static final int FEW = 12;

  /** Past this many moves for each event, times are too bunched for an insertion sort. */
  private static final int MOVES_PER_EVENT = 16;

  private final int[] groupCells = new int[Bundling.GROUPS];
  private final int[] groupFirstCell = new int[Bundling.GROUPS];
  private long[] keys = new long[64];
  private long[] spareKeys = new long[64];
  private int[] cellOfEvent = new int[64];
  private int[] cellStarts = new int[64 * CELLS_PER_EVENT + 1];
  private int size;
  private int count;

  Batch() {
    super(Chunk.LARGE);
  }

  void clear() {
    size = 0;
  }

  /** Copies a lane's events, and frees its chunks. */
  void takeOver(@Nullable Chunk tail, ChunkPool small, ChunkPool large) {
    for (Chunk chunk = tail; chunk != null; chunk = chunk.free(small, large)) {
      append(chunk);
    }
  }

  private void append(Chunk chunk) {
    if (size + chunk.size > words.length) {
      grow(size + chunk.size);
    }
    System.arraycopy(chunk.words, 0, words, size, chunk.size);
    if (chunk.references != null) {
      System.arraycopy(chunk.references, 0, references(), size, chunk.size);
      // The array may have grown old, and would then keep young messages alive.
      Arrays.fill(chunk.references, 0, chunk.size, null);
    }
    size += chunk.size;
  }

  int count() {
    return count;
  }

  /** Returns the place of the event that is {@code index}th in order. */
  int place(int index) {
    return placeOf(keys[index]);
  }

  void sort(int[] placement, long slotStart, long slotLength) {
    makeKeys(placement, slotStart, slotLength);
    if (count > FEW) {
      distribute();
    }
    if (!insertionSort()) {
      LongArrays.mergeSort(keys, 0, count, this::compare, copyOfKeys());
    }
  }

  private void makeKeys(int[] placement, long slotStart, long slotLength) {
    if (keys.length < size / Header.WORDS) {
      int most = 2 * (size / Header.WORDS);
      keys = new long[most];
      spareKeys = new long[most];
      cellOfEvent = new int[most];
      cellStarts = new int[most * CELLS_PER_EVENT + 1];
    }
    // Scales a time within the slot to TIME_BITS bits.
    long scale = Long.MAX_VALUE / slotLength;
    long[] events = words;
    long[] made = keys;
    int[] cells = groupCells;
    Arrays.fill(cells, 0);
    int n = 0;
    for (int at = 0, end = size; at < end; ) {
      long address = events[at + 2];
      long group = placement[Header.target(address)] & (Bundling.GROUPS - 1);
      long fraction = ((events[at] - slotStart) * scale) >>> (Long.SIZE - 1 - TIME_BITS);
      cells[(int) group] += CELLS_PER_EVENT;
      made[n++] = group << GROUP_SHIFT | fraction << PLACE_BITS | at;
      at += Header.length(address);
    }
    count = n;
  }

  private void distribute() {
    int n = count;
    long[] from = keys;
    long[] to = spareKeys;
    int[] cells = cellOfEvent;
    int[] starts = cellStarts;
    int cellCount = 0;
    for (int group = 0; group < Bundling.GROUPS; group++) {
      groupFirstCell[group] = cellCount;
      cellCount += groupCells[group];
    }
    Arrays.fill(starts, 0, cellCount, 0);
    for (int i = 0; i < n; i++) {
      int group = (int) (from[i] >>> GROUP_SHIFT);
      long fraction = from[i] >>> PLACE_BITS & ((1 << TIME_BITS) - 1);
      int cell = groupFirstCell[group] + (int) ((fraction * groupCells[group]) >>> TIME_BITS);
      cells[i] = cell;
      starts[cell]++;
    }
    for (int cell = 0, sum = 0; cell < cellCount; cell++) {
      int members = starts[cell];
      starts[cell] = sum;
      sum += members;
    }
    for (int i = 0; i < n; i++) {
      to[starts[cells[i]]++] = from[i];
    }
    keys = to;
    spareKeys = from;
  }

  /** Returns false if it gave up. */
  private boolean insertionSort() {
    long[] sorted = keys;
    long movesLeft = (long) count * MOVES_PER_EVENT;
    for (int i = 1, n = count; i < n; i++) {
      long key = sorted[i];
      if (key >>> PLACE_BITS > sorted[i - 1] >>> PLACE_BITS) {
        continue;
      }
      int hole = i;
      for (; hole > 0 && precedes(key, sorted[hole - 1]); hole--) {
        sorted[hole] = sorted[hole - 1];
      }
      sorted[hole] = key;
      movesLeft -= i - hole;
      if (movesLeft < 0) {
        return false;
      }
    }
    return true;
  }

  private long[] copyOfKeys() {
    System.arraycopy(keys, 0, spareKeys, 0, count);
    return spareKeys;
  }

  private boolean precedes(long a, long b) {
    return (a ^ b) >>> PLACE_BITS != 0
        ? a < b
        : Header.precedes(words, placeOf(a), words, placeOf(b));
  }

  private int compare(long a, long b) {
    return a == b ? 0 : precedes(a, b) ? -1 : 1;
  }

  private static int placeOf(long key) {
    return (int) key & Integer.MAX_VALUE;
  }
}
