package dev.tutti.runtime.internal.plan;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A balanced minimum cut between two machines. It merges neighbours level by level, cuts the small
 * graph that is left, and improves that cut at each level on the way back.
 */
final class Bisection {
  private static final int FEW_VERTICES = 48;
  private static final double HEAVIEST_GROUP = 1.0 / 24;
  private static final double LEAST_SHRINKING = 0.9;

  /** Small graphs get more attempts, up to about this many vertices and edges in all. */
  private static final int EFFORT = 200_000;

  private static final int MOST_ATTEMPTS = 6;

  private final List<Machine> machines;
  private final SplittableRandom random = new SplittableRandom(1);

  private Bisection(List<Machine> machines) {
    this.machines = machines;
  }

  /** Returns each vertex's side. {@code fixed} has that side, or {@link Halves#FREE}. */
  static int[] sides(CutGraph graph, int[] fixed, Machine first, Machine second) {
    Bisection bisection = new Bisection(List.of(first, second));
    // The order of LPs knows of racks and pods, which merging at random can break up.
    Halves best = bisection.cut(graph, fixed, bisection.inOrder(graph, fixed).side);
    for (int i = 0; i < attempts(graph); i++) {
      best = better(best, bisection.cut(graph, fixed, null));
    }
    return best.side;
  }

  private static int attempts(CutGraph graph) {
    int size = 1 + graph.size() + graph.neighbours.length;
    return Math.max(1, Math.min(MOST_ATTEMPTS, EFFORT / size));
  }

  private static Halves better(Halves one, Halves other) {
    return other.seconds() < one.seconds() ? other : one;
  }

  /** Improves the given sides, or else finds some. */
  private Halves cut(CutGraph graph, int[] fixed, int @Nullable [] given) {
    int[] groupOf = groups(graph, fixed, given);
    int groups = Arrays.stream(groupOf).max().orElse(-1) + 1;
    if (graph.size() <= FEW_VERTICES || groups > LEAST_SHRINKING * graph.size()) {
      return given == null
          ? grown(graph, fixed)
          : new Halves(graph, fixed, machines, given).refined();
    }
    int[] coarse =
        cut(
                graph.merge(groupOf, groups),
                byGroup(fixed, groupOf, groups),
                given == null ? null : byGroup(given, groupOf, groups))
            .side;
    int[] side = Arrays.stream(groupOf).map(group -> coarse[group]).toArray();
    return new Halves(graph, fixed, machines, side).refined();
  }

  private static int[] byGroup(int[] values, int[] groupOf, int groups) {
    int[] grouped = new int[groups];
    for (int vertex = 0; vertex < values.length; vertex++) {
      grouped[groupOf[vertex]] = values[vertex];
    }
    return grouped;
  }

  private Halves inOrder(CutGraph graph, int[] fixed) {
    double room = graph.totalWork() * machines.get(0).speed() / Machine.together(machines).speed();
    int[] side = new int[graph.size()];
    for (int vertex = 0; vertex < side.length; vertex++) {
      side[vertex] = room > graph.work[vertex] / 2 ? 0 : 1;
      room -= graph.work[vertex];
    }
    return new Halves(graph, fixed, machines, side);
  }

  /** Refining makes a side of one vertex grow along its heaviest edges. */
  private Halves grown(CutGraph graph, int[] fixed) {
    Halves best = inOrder(graph, fixed).refined();
    for (int i = 0; i < attempts(graph) && graph.size() > 0; i++) {
      int[] side = new int[graph.size()];
      Arrays.fill(side, i % 2);
      side[random.nextInt(side.length)] ^= 1;
      best = better(best, new Halves(graph, fixed, machines, side).refined());
    }
    return best;
  }

  /**
   * Has each lone vertex join the neighbouring group to which its edge is heaviest for that group's
   * work. Pairs alone would take a level for each leaf of a star.
   */
  private int[] groups(CutGraph graph, int[] fixed, int @Nullable [] given) {
    int[] order = IntStream.range(0, graph.size()).toArray();
    int[] head = order.clone();
    int[] keys = new int[order.length];
    // Those with the fewest neighbours choose first.
    Arrays.setAll(
        keys,
        v -> Math.min(graph.first[v + 1] - graph.first[v], 2047) << 20 | random.nextInt(1 << 20));
    IntArrays.radixSortIndirect(order, keys, false);
    double[] work = graph.work.clone();
    double heaviest = HEAVIEST_GROUP * graph.totalWork();
    boolean[] joined = new boolean[order.length];
    for (int vertex : order) {
      double best = 0;
      for (int edge = graph.first[vertex];
          !joined[vertex] && edge < graph.first[vertex + 1];
          edge++) {
        int group = head[graph.neighbours[edge]];
        double together = work[group] + graph.work[vertex];
        if (together <= heaviest
            && graph.weights[edge] / together > best
            && fixed[group] == fixed[vertex]
            && (given == null || given[group] == given[vertex])) {
          best = graph.weights[edge] / together;
          head[vertex] = group;
        }
      }
      if (head[vertex] != vertex) {
        work[head[vertex]] += graph.work[vertex];
        joined[head[vertex]] = true;
      }
    }
    int[] number = new int[order.length];
    for (int vertex = 0, next = 0; vertex < head.length; vertex++) {
      number[vertex] = head[vertex] == vertex ? next++ : -1;
    }
    return Arrays.stream(head).map(group -> number[group]).toArray();
  }
}
