package dev.tutti.runtime.internal.topology;

import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;

/**
 * Lines LPs up so that any stretch of the line has few links out of it. It grows a region, always
 * by the LP that has the largest share of its links inside. On a fat-tree that gives rack after
 * rack and pod after pod.
 */
final class NeighbourOrder {
  private static final long WHOLE = 1 << 20;

  private NeighbourOrder() {}

  /** Returns each LP's place in the line. */
  static int[] ranks(LinkGraph graph, int[] lpOfNode, int count) {
    int[][] neighbours = neighbours(graph, lpOfNode, count);
    int[] ranks = new int[count];
    Arrays.fill(ranks, -1);
    int[] inside = new int[count];
    // The share of an LP's links that is outside, then its number. Outdated entries come up late.
    LongHeapPriorityQueue frontier = new LongHeapPriorityQueue();
    int next = 0;
    for (int seed = 0; seed < count; seed++) {
      frontier.enqueue(seed);
      while (!frontier.isEmpty()) {
        int lp = (int) frontier.dequeueLong();
        if (ranks[lp] >= 0) {
          continue;
        }
        ranks[lp] = next++;
        for (int other : neighbours[lp]) {
          if (ranks[other] < 0) {
            long outside = WHOLE - WHOLE * ++inside[other] / neighbours[other].length;
            frontier.enqueue(outside << 32 | other);
          }
        }
      }
    }
    return ranks;
  }

  private static int[][] neighbours(LinkGraph graph, int[] lpOfNode, int count) {
    int[] degrees = new int[count];
    for (int edge = 0; edge < graph.to.length; edge++) {
      degrees[lpOfNode[graph.from[edge]]]++;
      degrees[lpOfNode[graph.to[edge]]]++;
    }
    int[][] neighbours = new int[count][];
    Arrays.setAll(neighbours, lp -> new int[degrees[lp]]);
    for (int edge = 0; edge < graph.to.length; edge++) {
      int a = lpOfNode[graph.from[edge]];
      int b = lpOfNode[graph.to[edge]];
      neighbours[a][--degrees[a]] = b;
      neighbours[b][--degrees[b]] = a;
    }
    return neighbours;
  }
}
