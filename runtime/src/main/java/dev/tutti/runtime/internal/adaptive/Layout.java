package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.topology.Partition;
import java.util.Arrays;

/** Where each node's events go: its bundle and LP, and the slots into which time is cut. */
final class Layout {
  private static final int MAX_SLOTS = 1024;
  private static final int MAX_LANES = 1 << 23;

  final Partition partition;
  final Bundling bundling;

  /** For each node: its bundle, then its LP's number within the bundle. */
  final int[] placement;

  final int bundleCount;
  final long slotLength;

  /** How many slots the lanes reach ahead: a power of two. */
  final int slots;

  Layout(Partition partition, int bundlesWanted, int threads) {
    this.partition = partition;
    bundling = new Bundling(partition.weights(), partition.parts(), bundlesWanted);
    bundleCount = Math.max(1, bundling.count());
    slotLength = partition.lookahead();
    placement = new int[partition.nodeCount()];
    Arrays.setAll(placement, node -> bundling.placeOf(partition.lpOf(node)));
    slots =
        Integer.highestOneBit(
            Math.max(Long.SIZE, Math.min(MAX_SLOTS, MAX_LANES / bundleCount / threads)));
  }

  long slotEnd(long slot) {
    long end = slot * slotLength + slotLength;
    return end < 0 ? Long.MAX_VALUE : end;
  }
}
