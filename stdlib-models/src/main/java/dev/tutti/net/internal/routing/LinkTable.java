package dev.tutti.net.internal.routing;

import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Topology;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A network's links as they are now, and the shortest paths over those that are up. It looks at no
 * device, since those may be on other ranks.
 */
public final class LinkTable {
  private final Topology topology;
  private final List<Cable> cables;

  /** What links were before their rate or delay changed. */
  private final List<Cable> former = new ArrayList<>();

  private final List<Cable> added = new ArrayList<>();
  private final BitSet removed = new BitSet();
  private final BitSet down = new BitSet();
  private long changes;
  private @Nullable ShortestPaths paths;
  private boolean pathsAreOutdated;
  private @Nullable Wiring wiring;

  public LinkTable(Topology topology) {
    this.topology = topology;
    cables = new ArrayList<>(topology.cables());
  }

  public int nodeCount() {
    return topology.nodeCount();
  }

  /** Returns a link, unless it has been removed. */
  public Cable cable(int link) {
    if (link < 0 || link >= cables.size()) {
      throw new IllegalArgumentException("There is no link " + link + " among " + cables.size());
    }
    if (removed.get(link)) {
      throw new IllegalArgumentException("Link " + link + " has been removed");
    }
    return cables.get(link);
  }

  public boolean isUp(int link) {
    if (link >= 0 && removed.get(link)) {
      return false;
    }
    cable(link);
    return !down.get(link);
  }

  public List<Integer> between(int a, int b) {
    return IntStream.range(0, cables.size())
        .filter(link -> !removed.get(link) && joins(cables.get(link), a, b))
        .boxed()
        .toList();
  }

  private static boolean joins(Cable cable, int a, int b) {
    return (cable.a() == a && cable.b() == b) || (cable.a() == b && cable.b() == a);
  }

  public void setUp(int link, boolean up) {
    down.set(link, !up);
    changes++;
    pathsAreOutdated = true;
    wiring = null;
  }

  /** Takes a link that is down. */
  public void remove(int link) {
    removed.set(link);
  }

  /** Returns the number of the new link, which is down. */
  public int add(Cable cable) {
    cables.add(cable);
    added.add(cable);
    down.set(cables.size() - 1);
    return cables.size() - 1;
  }

  /** Gives a link another rate, delay or loss. None of those moves a route. */
  public void replace(int link, Cable cable) {
    Cable old = cables.set(link, cable);
    if (!old.rate().equals(cable.rate()) || old.delay() != cable.delay()) {
      former.add(old);
      changes++;
    }
    wiring = null;
  }

  /** Returns a number that grows whenever a link comes, goes or is retimed. */
  public long changes() {
    return changes;
  }

  /** Returns the links that were added, as they first were. The list grows with the table. */
  public List<Cable> added() {
    return added;
  }

  /** Returns every link there has been, in every form that it has had. */
  public List<Cable> everyCable() {
    return Stream.concat(cables.stream(), former.stream()).toList();
  }

  public ShortestPaths paths() {
    if (paths == null || pathsAreOutdated) {
      paths = new ShortestPaths(topology, wiring(), paths);
      pathsAreOutdated = false;
    }
    return paths;
  }

  /** Returns the links that are up. */
  public Wiring wiring() {
    if (wiring == null) {
      List<Cable> live = new ArrayList<>(cables.size());
      for (int first = down.nextClearBit(0); first < cables.size(); ) {
        int end = down.nextSetBit(first) < 0 ? cables.size() : down.nextSetBit(first);
        live.addAll(cables.subList(first, end));
        first = down.nextClearBit(end);
      }
      wiring = new Wiring(topology.nodeCount(), live);
    }
    return wiring;
  }
}
