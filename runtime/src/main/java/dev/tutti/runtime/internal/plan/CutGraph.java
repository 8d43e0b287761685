package dev.tutti.runtime.internal.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A weighted graph without directions. A vertex's edges are those from {@code first[v]} to {@code
 * first[v + 1]}. Their weights are whole numbers, so that equal cuts tie exactly.
 */
final class CutGraph {
  /** All edges together weigh about this, so that any sum of them is an int. */
  private static final double ALL_EDGES = 1 << 28;

  final double[] work;
  final int[] first;
  final int[] neighbours;
  final int[] weights;

  /** What an edge of weight 1 stands for. */
  final double eventsPerWeight;

  private CutGraph(
      double[] work, int[] first, int[] neighbours, int[] weights, double eventsPerWeight) {
    this.work = work;
    this.first = first;
    this.neighbours = neighbours;
    this.weights = weights;
    this.eventsPerWeight = eventsPerWeight;
  }

  static CutGraph of(Loads loads) {
    int count = loads.work.length;
    int edges = loads.events.size();
    int[] first = new int[count + 1];
    double events = 0;
    for (int i = 0; i < edges; i++) {
      first[loads.from.getInt(i) + 1]++;
      first[loads.to.getInt(i) + 1]++;
      events += loads.events.getDouble(i);
    }
    accumulate(first);
    int[] next = first.clone();
    int[] neighbours = new int[2 * edges];
    int[] weights = new int[2 * edges];
    for (int i = 0; i < edges; i++) {
      int forth = next[loads.from.getInt(i)]++;
      int back = next[loads.to.getInt(i)]++;
      neighbours[forth] = loads.to.getInt(i);
      neighbours[back] = loads.from.getInt(i);
      weights[forth] = 1 + (int) (loads.events.getDouble(i) / events * ALL_EDGES);
      weights[back] = weights[forth];
    }
    return new CutGraph(loads.work, first, neighbours, weights, events / ALL_EDGES)
        .merge(IntStream.range(0, count).toArray(), count);
  }

  int size() {
    return work.length;
  }

  double totalWork() {
    return Arrays.stream(work).sum();
  }

  /** Returns the graph of these vertices alone, numbered in this order. */
  CutGraph only(int[] vertices) {
    int[] groupOf = new int[size()];
    Arrays.fill(groupOf, -1);
    for (int i = 0; i < vertices.length; i++) {
      groupOf[vertices[i]] = i;
    }
    return merge(groupOf, vertices.length);
  }

  /** Makes one vertex of each group, and one edge of parallel ones. Group -1 is left out. */
  CutGraph merge(int[] groupOf, int groups) {
    int[] head = new int[groups];
    Arrays.fill(head, -1);
    int[] nextMember = new int[size()];
    for (int vertex = size() - 1; vertex >= 0; vertex--) {
      if (groupOf[vertex] >= 0) {
        nextMember[vertex] = head[groupOf[vertex]];
        head[groupOf[vertex]] = vertex;
      }
    }
    double[] groupWork = new double[groups];
    int[] starts = new int[groups + 1];
    IntArrayList others = new IntArrayList(neighbours.length);
    int[] sums = new int[neighbours.length];
    int[] edgeTo = new int[groups];
    Arrays.fill(edgeTo, -1);
    for (int group = 0; group < groups; group++) {
      for (int vertex = head[group]; vertex >= 0; vertex = nextMember[vertex]) {
        groupWork[group] += work[vertex];
        for (int edge = first[vertex]; edge < first[vertex + 1]; edge++) {
          int other = groupOf[neighbours[edge]];
          if (other >= 0 && other != group) {
            if (edgeTo[other] < starts[group]) {
              edgeTo[other] = others.size();
              others.add(other);
            }
            sums[edgeTo[other]] += weights[edge];
          }
        }
      }
      starts[group + 1] = others.size();
    }
    return new CutGraph(
        groupWork,
        starts,
        others.toIntArray(),
        Arrays.copyOf(sums, others.size()),
        eventsPerWeight);
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }
}
