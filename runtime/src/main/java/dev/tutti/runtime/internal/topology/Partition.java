package dev.tutti.runtime.internal.topology;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The logical processes (LPs) of a graph: what stays connected when every link at least as slow as
 * a threshold is cut. LPs are numbered so that neighbours are close.
 */
public final class Partition {
  private final int[] lpOfNode;
  private final int[] weights;
  private final int[] parts;
  private final long lookahead;

  private Partition(int[] lpOfNode, int[] weights, int[] parts, long lookahead) {
    this.parts = parts;
    this.lpOfNode = lpOfNode;
    this.weights = weights;
    this.lookahead = lookahead;
  }

  /** Cuts at {@code threshold}. A link without delay is never cut. */
  public static Partition of(LinkGraph graph, long threshold) {
    long anywhere = graph.addressDelay();
    int[] lpOfNode =
        anywhere == 0
            ? new int[graph.nodeCount]
            : components(graph, Math.max(1, Math.min(threshold, anywhere)));
    int count = Arrays.stream(lpOfNode).max().orElse(-1) + 1;
    int[] ranks = NeighbourOrder.ranks(graph, lpOfNode, count);
    int[] weights = new int[count];
    for (int node = 0; node < lpOfNode.length; node++) {
      lpOfNode[node] = ranks[lpOfNode[node]];
      weights[lpOfNode[node]]++;
    }
    long lookahead = Math.min(graph.requestDelay(), anywhere == 0 ? Long.MAX_VALUE : anywhere);
    for (int edge = 0; edge < graph.to.length; edge++) {
      weights[lpOfNode[graph.to[edge]]]++;
      if (lpOfNode[graph.from[edge]] != lpOfNode[graph.to[edge]]) {
        lookahead = Math.min(lookahead, graph.delays[edge]);
      }
    }
    return new Partition(lpOfNode, weights, new int[count], lookahead);
  }

  /**
   * Numbers the LPs anew, so that those of each part are together. An LP is in the highest part of
   * its nodes, and a node past the end of the list is in part 0.
   */
  public Partition inParts(List<Integer> partOfNode) {
    if (partOfNode.isEmpty()) {
      return this;
    }
    int[] partOfLp = new int[lpCount()];
    for (int node = 0; node < Math.min(lpOfNode.length, partOfNode.size()); node++) {
      partOfLp[lpOfNode[node]] = Math.max(partOfLp[lpOfNode[node]], partOfNode.get(node));
    }
    int[] ranks = IntStream.range(0, lpCount()).toArray();
    groupByPart(ranks, partOfLp);
    int[] movedWeights = new int[lpCount()];
    for (int lp = 0; lp < ranks.length; lp++) {
      movedWeights[ranks[lp]] = weights[lp];
    }
    return new Partition(
        Arrays.stream(lpOfNode).map(lp -> ranks[lp]).toArray(), movedWeights, partOfLp, lookahead);
  }

  public int nodeCount() {
    return lpOfNode.length;
  }

  public int lpCount() {
    return weights.length;
  }

  public int lpOf(int node) {
    return lpOfNode[node];
  }

  /** Guesses each LP's share of the events: its nodes, plus the links that lead to them. */
  public int[] weights() {
    return weights;
  }

  /** Returns each LP's part of a fixed partition, or zeros. */
  public int[] parts() {
    return parts;
  }

  /** Returns the longest window in which no LP can affect another, or ask for a global event. */
  public long lookahead() {
    return lookahead;
  }

  /** Ranks by part first, and leaves the parts in the order of the new ranks. */
  private static void groupByPart(int[] ranks, int[] parts) {
    int[] order = IntStream.range(0, ranks.length).toArray();
    IntArrays.radixSortIndirect(order, parts, ranks, false);
    for (int rank = 0; rank < order.length; rank++) {
      ranks[order[rank]] = rank;
    }
    Arrays.sort(parts);
  }

  /** Numbers the connected pieces from 0, by union and find. */
  private static int[] components(LinkGraph graph, long threshold) {
    int[] parent = IntStream.range(0, graph.nodeCount).toArray();
    for (int edge = 0; edge < graph.to.length; edge++) {
      if (graph.delays[edge] < threshold) {
        int a = root(parent, graph.from[edge]);
        int b = root(parent, graph.to[edge]);
        parent[Math.max(a, b)] = Math.min(a, b);
      }
    }
    int[] component = new int[parent.length];
    int count = 0;
    for (int node = 0; node < parent.length; node++) {
      int root = root(parent, node);
      component[node] = root == node ? count++ : component[root];
    }
    return component;
  }

  private static int root(int[] parent, int node) {
    int at = node;
    while (parent[at] != at) {
      parent[at] = parent[parent[at]];
      at = parent[at];
    }
    return at;
  }
}
