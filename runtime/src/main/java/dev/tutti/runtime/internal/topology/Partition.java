package dev.tutti.runtime.internal.topology;

import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The logical processes (LPs) of a graph: what stays connected when every link at least as slow as
 * a threshold is cut. LPs are numbered so that neighbours are close.
 */
public final class Partition {
  /** What {@link #amend} has done. */
  public enum Amendment {
    /** Each node that was there has its LP, and the lookahead is as it was. */
    EXTENDED,
    /** LPs have been merged, or the lookahead is shorter. */
    CHANGED,
    /** The graph must be cut anew. */
    OUTWORN
  }

  /** A cut is kept until this share of the graph has changed, and so pays for the next. */
  private static final int CHANGES_IN_SIZE = 8;

  /** A merge visits every node, and counts as this share of them changed. */
  private static final int NODES_IN_A_MERGE = 256;

  private int[] lpOfNode;
  private int nodeCount;
  private final int[] weights;
  private final int[] parts;
  private long lookahead;

  /** The lookahead and the request delay of the graph that was cut. */
  private final long firstLookahead;

  private long firstRequestDelay;
  private long changesLeft;

  private Partition(int[] lpOfNode, int[] weights, int[] parts, long lookahead) {
    this.parts = parts;
    this.lpOfNode = lpOfNode;
    this.weights = weights;
    this.lookahead = lookahead;
    this.firstLookahead = lookahead;
    this.nodeCount = lpOfNode.length;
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
    Partition partition = new Partition(lpOfNode, weights, new int[count], lookahead);
    partition.firstRequestDelay = graph.requestDelay();
    partition.changesLeft = graph.size() / CHANGES_IN_SIZE;
    return partition;
  }

  /**
   * Keeps the cut valid for a changed graph. A new node joins an LP, which is always safe. The LPs
   * keep their numbers, so one that is merged into another stays empty.
   */
  public Amendment amend(GraphChange change) {
    changesLeft -= change.nodeCount() - nodeCount + change.links();
    boolean couldLookFurther =
        change.requestDelay() / 2 > firstRequestDelay
            || !(change.hasDelay().test(firstLookahead) || change.requestDelay() == firstLookahead);
    boolean anywhereTooSoon = change.addressDelay() < lookahead && lpCount() > 1;
    if (changesLeft < 0 || nodeCount == 0 || couldLookFurther || anywhereTooSoon) {
      return Amendment.OUTWORN;
    }
    boolean changed = change.requestDelay() < lookahead;
    if (changed) {
      // A median that wavers must not shorten the lookahead each time.
      lookahead = change.requestDelay() - change.requestDelay() / CHANGES_IN_SIZE;
    }
    List<LinkGraph.Edge> uncut = new ArrayList<>(change.added());
    uncut.removeIf(edge -> edge.delay() >= lookahead);
    admit(change.nodeCount(), uncut);
    for (LinkGraph.Edge edge : uncut) {
      changed |= merge(lpOfNode[edge.from()], lpOfNode[edge.to()]);
      if (changesLeft < 0) {
        return Amendment.OUTWORN;
      }
    }
    return changed ? Amendment.CHANGED : Amendment.EXTENDED;
  }

  /** Puts each new node with a node that it must not be cut from, or else with any. */
  private void admit(int newCount, List<LinkGraph.Edge> uncut) {
    if (newCount > lpOfNode.length) {
      lpOfNode = Arrays.copyOf(lpOfNode, newCount + newCount / CHANGES_IN_SIZE);
    }
    int[] mates = new int[newCount - nodeCount];
    Arrays.fill(mates, -1);
    for (LinkGraph.Edge edge : uncut) {
      int later = Math.max(edge.from(), edge.to());
      if (later >= nodeCount && edge.from() != edge.to()) {
        mates[later - nodeCount] = Math.min(edge.from(), edge.to());
      }
    }
    for (int node = nodeCount; node < newCount; node++) {
      int mate = mates[node - nodeCount];
      lpOfNode[node] = lpOfNode[mate >= 0 ? mate : Math.floorMod(HashCommon.mix(node), node)];
      weights[lpOfNode[node]]++;
    }
    nodeCount = newCount;
  }

  private boolean merge(int lp, int other) {
    if (lp == other) {
      return false;
    }
    for (int node = 0; node < nodeCount; node++) {
      lpOfNode[node] = lpOfNode[node] == other ? lp : lpOfNode[node];
    }
    changesLeft -= nodeCount / NODES_IN_A_MERGE;
    weights[lp] += weights[other];
    weights[other] = 0;
    return true;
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
    return nodeCount;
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
