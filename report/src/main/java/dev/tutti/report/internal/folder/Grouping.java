package dev.tutti.report.internal.folder;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins a large network's nodes into as many groups as a picture can show. */
final class Grouping {
  private static final int MOST_NODES = 2000;

  /** Fewer, since the page works out the places of these from all their pairs. */
  private static final int MOST_FREE_NODES = 1100;

  private static final int MOST_LINES = 5000;

  private final Graph graph;
  private final int[] groupOf;
  private int groups;

  Grouping(Graph graph, @Nullable Layers layers) {
    this.graph = graph;
    groups = graph.size();
    groupOf = identity(groups);
    int mostNodes = layers != null || graph.isGeographic() ? MOST_NODES : MOST_FREE_NODES;
    if (groups <= mostNodes && graph.links() <= MOST_LINES) {
      return;
    }
    if (layers != null) {
      join(layers.groupKeys());
      return;
    }
    for (int[][] neighbours = graph.neighbours(groupOf, groups);
        groups > mostNodes || lines(neighbours) > MOST_LINES;
        neighbours = graph.neighbours(groupOf, groups)) {
      join(pairUp(neighbours));
    }
  }

  static int[] identity(int size) {
    int[] numbers = new int[size];
    for (int i = 0; i < size; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  int groups() {
    return groups;
  }

  /** Groups are numbered in the order of their first nodes. */
  int of(int node) {
    return groupOf[node];
  }

  /** Joins the groups that have the same key. */
  private void join(int[] keys) {
    Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
    for (int node = 0; node < graph.size(); node++) {
      int key = keys[groupOf[node]];
      numbers.putIfAbsent(key, numbers.size());
      groupOf[node] = numbers.get(key);
    }
    groups = numbers.size();
  }

  private static int lines(int[][] neighbours) {
    int[] lastSeenBy = new int[neighbours.length];
    int lines = 0;
    for (int group = 1; group < neighbours.length; group++) {
      for (int other : neighbours[group]) {
        if (other < group && lastSeenBy[other] != group) {
          lastSeenBy[other] = group;
          lines++;
        }
      }
    }
    return lines;
  }

  /**
   * Pairs each group with the free neighbour to which it has most links, which keeps a grid square.
   * One with no free neighbour joins a taken one, so the number of groups about halves.
   */
  private static int[] pairUp(int[][] neighbours) {
    int[] keys = new int[neighbours.length];
    Arrays.fill(keys, -1);
    int[] links = new int[neighbours.length];
    int unlinked = 0;
    for (int group = 0; group < keys.length; group++) {
      if (keys[group] >= 0) {
        continue;
      }
      int best = -1;
      for (int other : neighbours[group]) {
        if (keys[other] < 0) {
          links[other]++;
          if (best < 0
              || links[other] > links[best]
              || (links[other] == links[best] && other < best)) {
            best = other;
          }
        }
      }
      for (int other : neighbours[group]) {
        links[other] = 0;
      }
      if (best >= 0) {
        keys[group] = group;
        keys[best] = group;
      } else if (neighbours[group].length > 0) {
        keys[group] = keys[neighbours[group][0]];
      } else {
        keys[group] = keys.length + unlinked++ / 2;
      }
    }
    return keys;
  }
}
