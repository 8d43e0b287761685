package dev.tutti.runtime.internal.topology;

import java.util.Arrays;
import java.util.Objects;
import java.util.TreeMap;

/** How many links have each positive delay, and the median of those. */
final class DelayCounts {
  private final TreeMap<Long, Integer> counts = new TreeMap<>();
  private int total;

  /** The median as it was last found, and how many delays are shorter. It moves little. */
  private long cursor;

  private int below;

  DelayCounts(long[] delays) {
    Arrays.sort(delays);
    for (int first = 0, end = 0; first < delays.length; first = end) {
      while (end < delays.length && delays[end] == delays[first]) {
        end++;
      }
      add(delays[first], end - first);
    }
  }

  /** The count may be negative. */
  void add(long delay, int count) {
    if (delay > 0) {
      counts.merge(delay, count, (old, more) -> old + more == 0 ? null : old + more);
      total += count;
      below += delay < cursor ? count : 0;
    }
  }

  boolean has(long delay) {
    return counts.containsKey(delay);
  }

  int distinct() {
    return counts.size();
  }

  /** As {@link LinkGraph#requestDelay}. */
  long requestDelay() {
    if (total == 0) {
      return LinkGraph.EMPTY.requestDelay();
    }
    int rank = (total - 1) / 2;
    while (below > rank) {
      cursor = Objects.requireNonNull(counts.lowerKey(cursor));
      below -= counts.getOrDefault(cursor, 0);
    }
    while (below + counts.getOrDefault(cursor, 0) <= rank) {
      below += counts.getOrDefault(cursor, 0);
      cursor = Objects.requireNonNull(counts.higherKey(cursor));
    }
    return cursor;
  }
}
