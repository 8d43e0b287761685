package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.topology.Partition;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Packs neighbouring LPs into bundles, and cuts time into slots one lookahead long. A bundle's
 * events of one slot are what a thread takes on at a time: few enough to stay in its cache, and
 * enough to pay for scheduling them.
 */
final class Layout {
  static final int LP_BITS = 6;
  static final int MAX_LPS = 1 << LP_BITS;

  private static final int MAX_WEIGHT = 256;
  private static final int BUNDLES_PER_THREAD = 12;
  private static final int MAX_SLOTS = 1024;
  private static final int MAX_LANES = 1 << 23;

  /** For each node: its bundle, then its LP's number within the bundle. */
  final int[] placement;

  final int lpCount;
  final int bundleCount;
  final long slotLength;

  /** How many slots the lanes reach ahead: a power of two. */
  final int slots;

  Layout(Partition partition, int threads) {
    lpCount = partition.lpCount();
    slotLength = partition.lookahead();
    long total = IntStream.range(0, lpCount).mapToLong(partition::weight).sum();
    long target =
        threads == 1
            ? MAX_WEIGHT
            : Math.min(MAX_WEIGHT, total / ((long) threads * BUNDLES_PER_THREAD));
    int[] placeOfLp = new int[lpCount];
    int bundle = 0;
    int members = 0;
    long weight = 0;
    for (int lp = 0; lp < lpCount; lp++) {
      if (members == MAX_LPS || (members > 0 && weight + partition.weight(lp) > target)) {
        bundle++;
        members = 0;
        weight = 0;
      }
      placeOfLp[lp] = bundle << LP_BITS | members++;
      weight += partition.weight(lp);
    }
    bundleCount = bundle + 1;
    placement = new int[partition.nodeCount()];
    Arrays.setAll(placement, node -> placeOfLp[partition.lpOf(node)]);
    slots =
        Integer.highestOneBit(
            Math.max(Long.SIZE, Math.min(MAX_SLOTS, MAX_LANES / bundleCount / threads)));
  }

  long slotEnd(long slot) {
    long end = slot * slotLength + slotLength;
    return end < 0 ? Long.MAX_VALUE : end;
  }
}
