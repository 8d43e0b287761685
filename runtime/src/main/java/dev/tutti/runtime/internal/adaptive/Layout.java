package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.topology.Partition;
import java.util.Arrays;

/** Where each node's events go: its bundle and LP, and the slots into which time is cut. */
final class Layout {
  private static final int MAX_SLOTS = 1024;
  private static final int MAX_LANES = 1 << 23;

  final Partition partition;
  final Bundling bundling;

  /** For each node: its bundle, then its group. */
  final int[] placement;

  final int bundleCount;
  final long slotLength;

  /** How many slots the lanes reach ahead: a power of two. */
  final int slots;

  Layout(Partition partition, int bundlesWanted, int scale, int threads) {
    this(partition, bundlesWanted, scale, threads, 0, 1);
  }

  /** With several ranks, the partition's parts are those, and each gets one bundle at the end. */
  Layout(Partition partition, int bundlesWanted, int scale, int threads, int rank, int ranks) {
    this.partition = partition;
    int[] parts = partition.parts();
    int first = ranks == 1 ? 0 : countBelow(parts, rank);
    int end = ranks == 1 ? parts.length : countBelow(parts, rank + 1);
    bundling =
        new Bundling(
            Arrays.copyOfRange(partition.weights(), first, end),
            Arrays.copyOfRange(parts, first, end),
            bundlesWanted,
            scale);
    bundleCount = ranks == 1 ? Math.max(1, bundling.count()) : bundling.count() + ranks;
    slotLength = partition.lookahead();
    placement = new int[roomFor(partition.nodeCount())];
    for (int node = 0; node < partition.nodeCount(); node++) {
      int lp = partition.lpOf(node);
      placement[node] =
          lp >= first && lp < end
              ? bundling.placeOf(lp - first)
              : bundleOfRank(parts[lp]) << Bundling.GROUP_BITS;
    }
    slots =
        Integer.highestOneBit(
            Math.max(Long.SIZE, Math.min(MAX_SLOTS, MAX_LANES / bundleCount / threads)));
  }

  /** Leaves room for nodes that join. */
  static int roomFor(int nodes) {
    return nodes + nodes / 8;
  }

  /** Places a node that has joined an LP, in a run on one rank. */
  void admit(int node) {
    placement[node] = bundling.placeOf(partition.lpOf(node));
  }

  private static int countBelow(int[] parts, int part) {
    return (int) Arrays.stream(parts).filter(other -> other < part).count();
  }

  int bundleOfRank(int rank) {
    return bundling.count() + rank;
  }

  long slotEnd(long slot) {
    long end = slot * slotLength + slotLength;
    return end < 0 ? Long.MAX_VALUE : end;
  }
}
