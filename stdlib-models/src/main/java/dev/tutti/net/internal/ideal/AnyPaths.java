package dev.tutti.net.internal.ideal;

import dev.tutti.net.internal.routing.Wiring;
import dev.tutti.net.topology.Cable;
import dev.tutti.runtime.Time;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.doubles.DoubleList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Bounds that hold whichever links a flow's packets take, and however many at once. */
final class AnyPaths {
  /** How many distances are remembered, over all origins. */
  private static final int MOST_REMEMBERED = 1 << 21;

  /** Ports round a packet's time down, by less than this for each of its bytes. */
  private static final double ROUNDING = 0.05;

  /** The least delay, and the least sending time for a byte, from one node to each. */
  private record Distances(int origin, DoubleList delay, DoubleList perByte) {}

  private record Reached(double distance, int node) {}

  private record Bound(double delay, double perByte, double perByteAtEnds) implements Way {
    @Override
    public double train(long packets, int full, int last) {
      double bytes = (double) (packets - 1) * full + last;
      return delay + Math.max((packets > 1 ? full : last) * perByte, bytes * perByteAtEnds);
    }
  }

  private final Wiring wiring;
  private final double[] lineRates;
  private final @Nullable Distances[] remembered;

  AnyPaths(int nodes, List<Cable> cables) {
    wiring = new Wiring(nodes, cables);
    lineRates = new double[nodes];
    for (Cable cable : cables) {
      lineRates[cable.a()] += (double) cable.rate().bitsPerSecond();
      lineRates[cable.b()] += (double) cable.rate().bitsPerSecond();
    }
    remembered = new Distances[Math.max(1, Math.min(nodes, MOST_REMEMBERED / nodes))];
  }

  /** Returns a way, which serves both directions. Its times are infinite if no links join them. */
  Way between(int source, int destination) {
    double atEnds = perByte(Math.min(lineRates[source], lineRates[destination]));
    if (wiring.degree(source) != 1) {
      Distances own = from(source);
      return new Bound(
          own.delay.getDouble(destination), own.perByte.getDouble(destination), atEnds);
    }
    // The hosts of one switch share its search.
    Cable first = wiring.cable(source, 0);
    Distances rest = from(wiring.peer(source, 0));
    return new Bound(
        (double) first.delay() + rest.delay.getDouble(destination),
        perByte(first) + rest.perByte.getDouble(destination),
        atEnds);
  }

  private Distances from(int origin) {
    Distances known = remembered[origin % remembered.length];
    if (known == null || known.origin != origin) {
      known =
          new Distances(
              origin,
              search(origin, cable -> (double) cable.delay()),
              search(origin, AnyPaths::perByte));
      remembered[origin % remembered.length] = known;
    }
    return known;
  }

  private DoubleList search(int origin, ToDoubleFunction<Cable> length) {
    double[] distances = new double[lineRates.length];
    Arrays.fill(distances, Double.POSITIVE_INFINITY);
    distances[origin] = 0;
    Queue<Reached> frontier = new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    frontier.add(new Reached(0, origin));
    while (!frontier.isEmpty()) {
      Reached at = frontier.remove();
      for (int port = 0;
          at.distance == distances[at.node] && port < wiring.degree(at.node);
          port++) {
        int peer = wiring.peer(at.node, port);
        double further = at.distance + length.applyAsDouble(wiring.cable(at.node, port));
        if (further < distances[peer]) {
          distances[peer] = further;
          frontier.add(new Reached(further, peer));
        }
      }
    }
    return DoubleArrayList.wrap(distances);
  }

  private static double perByte(Cable cable) {
    return perByte((double) cable.rate().bitsPerSecond());
  }

  private static double perByte(double bitsPerSecond) {
    return Math.max(0, Byte.SIZE * (double) Time.seconds(1) / bitsPerSecond - ROUNDING);
  }
}
