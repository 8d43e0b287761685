package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.Resolution;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Which nodes can send to which, and how soon. The first edges are the links. Each later one ties a
 * node to the first holder of a container that they share, with the container's shortest delay.
 * That bounds all that the node can send through it, in one edge and not one for each element.
 *
 * <p>The address of a node that any node may hold is a link from that node to itself.
 */
public final class LinkGraph {
  public static final LinkGraph EMPTY = new LinkGraph(0, 0, new int[0], new int[0], new long[0]);

  private static final long REQUEST_PICOS_WITHOUT_LINKS = 1_000_000_000L;

  final int nodeCount;
  final int[] from;
  final int[] to;
  final long[] delays;
  private final long medianDelay;

  /** It is 0 if no link has a delay. */
  private final long requestDelay;

  /** The least delay of an address, in which any node can reach another. */
  private final long addressDelay;

  LinkGraph(int nodeCount, int linkCount, int[] from, int[] to, long[] delays) {
    this(nodeCount, linkCount, from, to, delays, Long.MAX_VALUE);
  }

  LinkGraph(int nodeCount, int linkCount, int[] from, int[] to, long[] delays, long addressDelay) {
    this.addressDelay = addressDelay;
    this.nodeCount = nodeCount;
    this.from = from;
    this.to = to;
    this.delays = delays;
    long[] sorted = Arrays.copyOf(delays, linkCount);
    Arrays.sort(sorted);
    int zeros = (int) Arrays.stream(sorted).filter(delay -> delay == 0).count();
    medianDelay = linkCount == 0 ? 0 : sorted[(linkCount - 1) / 2];
    requestDelay = zeros == linkCount ? 0 : sorted[(zeros + linkCount - 1) / 2];
  }

  /** Returns how many nodes and edges there are. */
  public long size() {
    return (long) nodeCount + from.length;
  }

  public int nodeCount() {
    return nodeCount;
  }

  public int edgeCount() {
    return from.length;
  }

  public int from(int edge) {
    return from[edge];
  }

  public int to(int edge) {
    return to[edge];
  }

  public record Edge(int from, int to, long delay) {}

  /** Returns the first of the shortest edges among those that are {@code wanted}. */
  public Optional<Edge> shortest(Predicate<Edge> wanted) {
    return IntStream.range(0, to.length)
        .mapToObj(i -> new Edge(from[i], to[i], delays[i]))
        .filter(wanted)
        .min(Comparator.comparingLong(Edge::delay));
  }

  /** Returns the least delay of an address, or the largest long if no node has one. */
  public long addressDelay() {
    return addressDelay;
  }

  public long medianDelay() {
    return medianDelay;
  }

  /** Returns how long a handler's request waits. No window may be longer. */
  public long requestDelay() {
    return requestDelay > 0
        ? requestDelay
        : Resolution.current().ticksCovering(REQUEST_PICOS_WITHOUT_LINKS);
  }

  public boolean sameAs(LinkGraph other) {
    return nodeCount == other.nodeCount
        && requestDelay == other.requestDelay
        && addressDelay == other.addressDelay
        && Arrays.equals(from, other.from)
        && Arrays.equals(to, other.to)
        && Arrays.equals(delays, other.delays);
  }
}
