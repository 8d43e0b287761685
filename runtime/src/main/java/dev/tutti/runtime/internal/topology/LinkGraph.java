package dev.tutti.runtime.internal.topology;

import java.util.Arrays;

/**
 * Which nodes can send to which, and how soon. The first edges are the links. Each later one ties a
 * node to the first holder of a container that they share, with the container's shortest delay.
 * That bounds all that the node can send through it, in one edge and not one for each element.
 */
public final class LinkGraph {
  public static final LinkGraph EMPTY = new LinkGraph(0, 0, new int[0], new int[0], new long[0]);

  private static final long REQUEST_DELAY_WITHOUT_LINKS = 1_000_000_000L;

  final int nodeCount;
  final int[] from;
  final int[] to;
  final long[] delays;
  private final long medianDelay;
  private final long requestDelay;

  LinkGraph(int nodeCount, int linkCount, int[] from, int[] to, long[] delays) {
    this.nodeCount = nodeCount;
    this.from = from;
    this.to = to;
    this.delays = delays;
    long[] sorted = Arrays.copyOf(delays, linkCount);
    Arrays.sort(sorted);
    int zeros = (int) Arrays.stream(sorted).filter(delay -> delay == 0).count();
    medianDelay = linkCount == 0 ? 0 : sorted[(linkCount - 1) / 2];
    requestDelay =
        zeros == linkCount ? REQUEST_DELAY_WITHOUT_LINKS : sorted[(zeros + linkCount - 1) / 2];
  }

  /** Returns how many nodes and edges there are. */
  public long size() {
    return (long) nodeCount + from.length;
  }

  public long medianDelay() {
    return medianDelay;
  }

  /** Returns how long a handler's request waits. No window may be longer. */
  public long requestDelay() {
    return requestDelay;
  }

  public boolean sameAs(LinkGraph other) {
    return nodeCount == other.nodeCount
        && requestDelay == other.requestDelay
        && Arrays.equals(from, other.from)
        && Arrays.equals(to, other.to)
        && Arrays.equals(delays, other.delays);
  }
}
