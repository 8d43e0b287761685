package dev.tutti.runtime.internal.plan;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.List;

/**
 * A graph's vertices on two machines, 0 and 1, improved in the way of Fiduccia and Mattheyses: a
 * pass moves one vertex after another off the slower machine, even at a loss, and then goes back to
 * the best state that it saw.
 */
final class Halves {
  static final int FREE = -1;

  private static final int MOST_PASSES = 8;
  private static final int MOVES_AT_A_LOSS = 300;
  private static final double LEAST_IMPROVEMENT = 1e-4;
  private static final double ROUNDING = 1e-9;

  final int[] side;
  private final CutGraph graph;
  private final int[] fixed;
  private final List<Machine> machines;
  private final double[] work = new double[2];

  /** How much the cut would shrink if the vertex changed sides. */
  private final int[] gains;

  private long cut;

  /** Takes over {@code side}. A vertex stays there unless it is {@link #FREE} in {@code fixed}. */
  Halves(CutGraph graph, int[] fixed, List<Machine> machines, int[] side) {
    this.graph = graph;
    this.fixed = fixed;
    this.machines = machines;
    this.side = side;
    gains = new int[side.length];
    Arrays.setAll(side, vertex -> fixed[vertex] == FREE ? side[vertex] : fixed[vertex]);
    for (int vertex = 0; vertex < side.length; vertex++) {
      work[side[vertex]] += graph.work[vertex];
      for (int edge = graph.first[vertex]; edge < graph.first[vertex + 1]; edge++) {
        boolean crosses = side[graph.neighbours[edge]] != side[vertex];
        gains[vertex] += crosses ? graph.weights[edge] : -graph.weights[edge];
        cut += crosses && side[vertex] == 0 ? graph.weights[edge] : 0;
      }
    }
  }

  /** Returns the slower machine's time. Each is taken to send half of what crosses. */
  double seconds() {
    return Math.max(seconds(0), seconds(1));
  }

  private double seconds(int of) {
    Machine machine = machines.get(of);
    return work[of] / machine.speed()
        + (double) cut * graph.eventsPerWeight / 2 / machine.bandwidth();
  }

  Halves refined() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      double before = seconds();
      new Pass().run();
      if (seconds() >= before * (1 - LEAST_IMPROVEMENT)) {
        break;
      }
    }
    return this;
  }

  private void flip(int vertex) {
    work[side[vertex]] -= graph.work[vertex];
    side[vertex] ^= 1;
    work[side[vertex]] += graph.work[vertex];
    cut -= gains[vertex];
    gains[vertex] = -gains[vertex];
    for (int edge = graph.first[vertex]; edge < graph.first[vertex + 1]; edge++) {
      int other = graph.neighbours[edge];
      gains[other] += (side[other] == side[vertex] ? -2 : 2) * graph.weights[edge];
    }
  }

  private final class Pass {
    private static final int LOCKED = -1;

    /** By gain, then the latest offer first, which keeps to one place of the border. */
    private final LongHeapPriorityQueue[] offers = {
      new LongHeapPriorityQueue(), new LongHeapPriorityQueue()
    };

    private final IntArrayList vertexOfOffer = new IntArrayList();
    private final int[] latestOffer = new int[side.length];

    /** How far a move may overshoot the balance. */
    private final double slack = (work[0] + work[1]) * Math.max(0.03, 1.5 / side.length);

    void run() {
      for (int vertex = 0; vertex < side.length; vertex++) {
        latestOffer[vertex] = fixed[vertex] == FREE ? 0 : LOCKED;
        offer(vertex);
      }
      IntArrayList sinceBest = new IntArrayList();
      double best = seconds();
      for (int vertex = next(); vertex >= 0; vertex = next()) {
        flip(vertex);
        for (int edge = graph.first[vertex]; edge < graph.first[vertex + 1]; edge++) {
          offer(graph.neighbours[edge]);
        }
        sinceBest.add(vertex);
        if (seconds() < best * (1 - ROUNDING)) {
          best = seconds();
          sinceBest.clear();
        } else if (sinceBest.size() == MOVES_AT_A_LOSS) {
          break;
        }
      }
      for (int i = sinceBest.size() - 1; i >= 0; i--) {
        flip(sinceBest.getInt(i));
      }
    }

    private void offer(int vertex) {
      if (latestOffer[vertex] != LOCKED) {
        int number = vertexOfOffer.size();
        latestOffer[vertex] = number;
        vertexOfOffer.add(vertex);
        offers[side[vertex]].enqueue((long) -gains[vertex] << 32 | (Integer.MAX_VALUE - number));
      }
    }

    /** Returns the slower machine's best vertex that is not too heavy to move, or -1. */
    private int next() {
      int slower = seconds(0) >= seconds(1) ? 0 : 1;
      double excess =
          Math.abs(seconds(0) - seconds(1))
              / (1 / machines.get(0).speed() + 1 / machines.get(1).speed());
      while (!offers[slower].isEmpty()) {
        int number = Integer.MAX_VALUE - (int) offers[slower].dequeueLong();
        int vertex = vertexOfOffer.getInt(number);
        if (latestOffer[vertex] == number && graph.work[vertex] <= 2 * excess + slack) {
          latestOffer[vertex] = LOCKED;
          return vertex;
        }
      }
      return -1;
    }
  }
}
