package dev.tutti.report.internal.folder;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The tiers of a network such as a fat-tree: each node's distance from the nearest host. */
final class Layers {
  private static final int HIGHEST = 5;
  private static final int POD_COLUMNS = 64;
  private static final int TOP_GROUPS = 4;

  private final int[][] neighbours;
  private final int[] layerOf;
  private final int top;

  private Layers(int[][] neighbours, int[] layerOf, int top) {
    this.neighbours = neighbours;
    this.layerOf = layerOf;
    this.top = top;
  }

  /** Null unless there are a few layers, and each link joins two of them. */
  static @Nullable Layers of(Graph graph) {
    int[][] neighbours = graph.neighbours(Grouping.identity(graph.size()), graph.size());
    int[] layerOf = new int[graph.size()];
    IntArrayList reached = new IntArrayList();
    for (int node = 0; node < layerOf.length; node++) {
      layerOf[node] = graph.node(node).isHost() ? 0 : -1;
      if (layerOf[node] == 0) {
        reached.add(node);
      }
    }
    int top = 0;
    for (int i = 0; i < reached.size(); i++) {
      int node = reached.getInt(i);
      top = layerOf[node];
      for (int other : neighbours[node]) {
        if (layerOf[other] == top) {
          return null;
        }
        if (layerOf[other] < 0) {
          layerOf[other] = top + 1;
          reached.add(other);
        }
      }
    }
    boolean layered = reached.size() == layerOf.length && top > 0 && top <= HIGHEST;
    return layered ? new Layers(neighbours, layerOf, top) : null;
  }

  int of(int node) {
    return layerOf[node];
  }

  /** Gives the same key to the nodes of one layer in one pod, or in some neighbouring pods. */
  int[] groupKeys() {
    int[] podOf = new int[layerOf.length];
    int pods = findPods(podOf);
    int topNodes = 0;
    for (int layer : layerOf) {
      topNodes += layer == top ? 1 : 0;
    }
    int[] keys = new int[layerOf.length];
    for (int node = 0, topSeen = 0; node < keys.length; node++) {
      int column =
          layerOf[node] == top
              ? topSeen++ / ceilDiv(topNodes, TOP_GROUPS)
              : podOf[node] / ceilDiv(pods, POD_COLUMNS);
      keys[node] = layerOf[node] * POD_COLUMNS + column;
    }
    return keys;
  }

  /** A pod is what stays connected without the top layer. Returns their number. */
  private int findPods(int[] podOf) {
    Arrays.fill(podOf, -1);
    int pods = 0;
    IntArrayList open = new IntArrayList();
    for (int seed = 0; seed < podOf.length; seed++) {
      if (podOf[seed] >= 0 || layerOf[seed] == top) {
        continue;
      }
      podOf[seed] = pods;
      open.add(seed);
      while (!open.isEmpty()) {
        for (int other : neighbours[open.popInt()]) {
          if (podOf[other] < 0 && layerOf[other] < top) {
            podOf[other] = pods;
            open.add(other);
          }
        }
      }
      pods++;
    }
    return pods;
  }

  private static int ceilDiv(int dividend, int divisor) {
    return (dividend + divisor - 1) / divisor;
  }
}
