package dev.tutti.net.internal.tcp;

import java.util.Arrays;

/** A set of byte offsets, as rising ranges that do not touch. A range excludes its end. */
final class ByteRanges {
  /** The start and the end of each range in turn. */
  private long[] edges = new long[8];

  private int count;

  int count() {
    return count;
  }

  long start(int range) {
    return edges[2 * range];
  }

  long end(int range) {
    return edges[2 * range + 1];
  }

  /** Returns the first range that ends after {@code offset}, or {@link #count}. */
  private int firstAfter(long offset) {
    int found = Arrays.binarySearch(edges, 0, 2 * count, offset);
    return (found >= 0 ? found + 1 : -found - 1) >> 1;
  }

  /** Returns the range that holds {@code offset}, or -1. */
  int rangeOf(long offset) {
    int range = firstAfter(offset);
    return range < count && start(range) <= offset ? range : -1;
  }

  /** Returns the first offset from this one on that is not in the set. */
  long nextAbsent(long offset) {
    int range = rangeOf(offset);
    return range < 0 ? offset : end(range);
  }

  /** Returns the first offset from this one on that is in the set, or the largest long. */
  long nextPresent(long offset) {
    int range = firstAfter(offset);
    return range < count ? Math.max(offset, start(range)) : Long.MAX_VALUE;
  }

  /** Counts the offsets from this one on. */
  long bytesFrom(long offset) {
    long bytes = 0;
    for (int i = count - 1; i >= 0 && end(i) > offset; i--) {
      bytes += end(i) - Math.max(offset, start(i));
    }
    return bytes;
  }

  /** Adds a range, which may be empty, and returns how many of its offsets are new. */
  long add(long start, long end) {
    if (start >= end) {
      return 0;
    }
    int first = firstAfter(start - 1);
    int after = first;
    long low = start;
    long high = end;
    long held = 0;
    for (; after < count && start(after) <= end; after++) {
      held += end(after) - start(after);
      low = Math.min(low, start(after));
      high = Math.max(high, end(after));
    }
    moveTail(after, first + 1);
    edges[2 * first] = low;
    edges[2 * first + 1] = high;
    return high - low - held;
  }

  void removeBelow(long offset) {
    moveTail(firstAfter(offset), 0);
    if (count > 0) {
      edges[0] = Math.max(edges[0], offset);
    }
  }

  private void moveTail(int from, int to) {
    if (from == to) {
      return;
    }
    int moved = count - from;
    count = to + moved;
    if (2 * count > edges.length) {
      edges = Arrays.copyOf(edges, 2 * edges.length);
    }
    System.arraycopy(edges, 2 * from, edges, 2 * to, 2 * moved);
  }
}
