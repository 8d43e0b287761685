package dev.tutti.net.internal.routing;

import dev.tutti.net.internal.Envelope;
import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.BadInputException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Every node's next hops on the paths with the fewest links.
 *
 * <p>A <em>leaf</em> is a host with a single link, and needs no table. Every other node with a link
 * is a <em>router</em>. A host's <em>anchor</em> is the router that it hangs from, or itself if it
 * is one. Tables are keyed by anchor, so their size does not grow with the hosts on a switch.
 */
public final class ShortestPaths {
  static final int NONE = -1;

  /** Also keeps a router's groups, at most one for each anchor, few enough to number in a char. */
  private static final long MOST_ENTRIES = 500_000_000;

  /** More distances than these are kept only once a link has changed. */
  private static final long MOST_ENTRIES_KEPT = 1 << 24;

  private final Wiring wiring;
  private final int[] routerOfNode;
  private final int[] anchorOfNode;

  /**
   * For each host: its anchor in the upper half, and the anchor's port to it in the lower. A host
   * with no link has the anchor after the last, which nothing reaches. A switch has NONE.
   */
  private final long[] directory;

  /** For each router: the router behind each port, or NONE. */
  private final int[][] neighbours;

  private final NextHops[] tables;

  /** Null once later paths have taken them over. */
  private @Nullable Distances distances;

  /** Shares with the {@code earlier} paths, if there are any, all that the changes leave alone. */
  ShortestPaths(Topology topology, Wiring wiring, @Nullable ShortestPaths earlier) {
    this.wiring = wiring;
    int[] routers =
        IntStream.range(0, topology.nodeCount())
            .filter(node -> wiring.degree(node) > 0 && !isLeaf(topology, wiring, node))
            .toArray();
    routerOfNode = positions(routers, topology.nodeCount());
    int[] anchors =
        Arrays.stream(topology.hosts())
            .filter(host -> wiring.degree(host) > 0)
            .map(this::routerNodeOf)
            .distinct()
            .toArray();
    anchorOfNode = positions(anchors, topology.nodeCount());
    if ((long) routers.length * anchors.length > MOST_ENTRIES) {
      throw new BadInputException(
          "The topology is too large to route: "
              + routers.length
              + " forwarding nodes times "
              + anchors.length
              + " that have hosts is over "
              + MOST_ENTRIES);
    }
    long[] places = locateHosts(topology, anchors);
    directory =
        earlier != null && Arrays.equals(earlier.directory, places) ? earlier.directory : places;
    neighbours = Arrays.stream(routers).mapToObj(this::routersByPort).toArray(int[][]::new);

    Distances known = earlier == null ? null : earlier.handOver(routerOfNode, anchorOfNode);
    if (earlier != null && known != null) {
      tables = updatedTables(earlier, known);
      distances = known;
    } else {
      Distances found =
          new Distances(neighbours, Arrays.stream(anchors).map(n -> routerOfNode[n]).toArray());
      tables =
          IntStream.range(0, routers.length)
              .parallel()
              .mapToObj(router -> NextHops.of(found.rows[router], neighbours[router], found.rows))
              .toArray(NextHops[]::new);
      boolean small = (long) routers.length * anchors.length <= MOST_ENTRIES_KEPT;
      distances = small || earlier != null ? found : null;
    }
  }

  /** Gives the distances to later paths, if they can start from them. */
  private @Nullable Distances handOver(int[] laterRouters, int[] laterAnchors) {
    Distances known = distances;
    distances = null;
    return known != null
            && known.canBeUpdated()
            && Arrays.equals(routerOfNode, laterRouters)
            && Arrays.equals(anchorOfNode, laterAnchors)
        ? known
        : null;
  }

  private NextHops[] updatedTables(ShortestPaths earlier, Distances known) {
    int[] relinked =
        IntStream.range(0, neighbours.length)
            .filter(router -> !Arrays.equals(neighbours[router], earlier.neighbours[router]))
            .toArray();
    BitSet moved = new BitSet();
    int[] anchors = known.update(neighbours, relinked, moved);
    BitSet nearby = (BitSet) moved.clone();
    for (int router : moved.stream().toArray()) {
      for (int neighbour : neighbours[router]) {
        nearby.set(neighbour == NONE ? router : neighbour);
      }
    }
    NextHops[] updated = earlier.tables.clone();
    for (int router : relinked) {
      updated[router] = NextHops.of(known.rows[router], neighbours[router], known.rows);
      nearby.clear(router);
    }
    for (int router : nearby.stream().toArray()) {
      updated[router] =
          updated[router].updated(anchors, known.rows[router], neighbours[router], known.rows);
    }
    return updated;
  }

  private static boolean isLeaf(Topology topology, Wiring wiring, int node) {
    return topology.isHost(node)
        && wiring.degree(node) == 1
        && wiring.degree(wiring.peer(node, 0)) > 1;
  }

  private static int[] positions(int[] nodes, int nodeCount) {
    int[] positions = new int[nodeCount];
    Arrays.fill(positions, NONE);
    for (int i = 0; i < nodes.length; i++) {
      positions[nodes[i]] = i;
    }
    return positions;
  }

  /** Returns a router's own address, or that of the router which a leaf hangs from. */
  private int routerNodeOf(int node) {
    return routerOfNode[node] != NONE ? node : wiring.peer(node, 0);
  }

  private int[] routersByPort(int node) {
    int[] routers = new int[wiring.degree(node)];
    for (int port = 0; port < routers.length; port++) {
      routers[port] = routerOfNode[wiring.peer(node, port)];
    }
    return routers;
  }

  private long[] locateHosts(Topology topology, int[] anchors) {
    long[] places = new long[topology.nodeCount()];
    Arrays.setAll(places, node -> topology.isHost(node) ? (long) anchors.length << 32 : NONE);
    for (int anchor = 0; anchor < anchors.length; anchor++) {
      int node = anchors[anchor];
      if (topology.isHost(node)) {
        places[node] = (long) anchor << 32;
      }
      for (int port = 0; port < wiring.degree(node); port++) {
        if (routerOfNode[wiring.peer(node, port)] == NONE) {
          places[wiring.peer(node, port)] = (long) anchor << 32 | port;
        }
      }
    }
    return places;
  }

  /** Returns whether a path leads from one host to another. */
  public boolean connects(int source, int destination) {
    if (wiring.degree(source) == 0) {
      return false;
    }
    int router = routerNodeOf(source);
    int anchor = (int) (directory[destination] >> 32);
    NextHops table = tables[routerOfNode[router]];
    return anchor == anchorOfNode[router] || table.groups[table.groupOfAnchor[anchor]].length > 0;
  }

  /** Returns the number of the port that a {@link Forwarder} with these paths takes, or -1. */
  public int portAt(int node, long envelope, int connection, long seed) {
    NextHops table = tableAt(node);
    if (table == null) {
      return wiring.degree(node) == 0 ? NONE : 0;
    }
    long place = directory[Envelope.destination(envelope)];
    int anchor = (int) (place >> 32);
    if (anchor == anchorOfNode[node]) {
      return (int) place;
    }
    int[] group = table.groups[table.groupOfAnchor[anchor]];
    return group.length == 0
        ? NONE
        : group[FlowHash.pick(FlowHash.salt(seed, node), envelope, connection, group.length)];
  }

  /**
   * Returns whether a node whose own links are the same would route as it does by {@code other}.
   */
  @SuppressWarnings("ReferenceEquality") // What a change leaves alone is shared.
  public boolean hasSameTable(ShortestPaths other, int node) {
    return tableAt(node) == other.tableAt(node) && anchorAt(node) == other.anchorAt(node);
  }

  /** Returns whether a node's table differs at most in which group each anchor has. */
  public boolean hasSameGroups(ShortestPaths other, int node) {
    NextHops table = tableAt(node);
    NextHops others = other.tableAt(node);
    return table != null
        && others != null
        && table.groups == others.groups
        && anchorAt(node) == other.anchorAt(node);
  }

  /** Returns whether each host is where it is for {@code other}. */
  @SuppressWarnings("ReferenceEquality") // As above.
  public boolean hasSameDirectory(ShortestPaths other) {
    return directory == other.directory;
  }

  long[] directory() {
    return directory;
  }

  /** Returns the number of the anchor that {@code node} is, or NONE. */
  int anchorAt(int node) {
    return anchorOfNode[node];
  }

  /** Returns the table of {@code node}, or null if it is no router. */
  @Nullable NextHops tableAt(int node) {
    return routerOfNode[node] == NONE ? null : tables[routerOfNode[node]];
  }
}
