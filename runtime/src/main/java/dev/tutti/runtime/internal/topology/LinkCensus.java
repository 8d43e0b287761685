package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The graph in a form that can be changed node by node. */
final class LinkCensus {
  static final int NOBODY = -1;
  static final int SEVERAL = -2;

  /** What one node held when it was last wired. */
  static final class Entry {
    private static final Route[] NO_LINKS = {};
    private static final long[] NO_DELAYS = {};

    Route[] links = NO_LINKS;
    long[] delays = NO_DELAYS;
    List<WiredContainer> containers = List.of();

    /** Whether it may have had links since all nodes were walked that it does not have now. */
    boolean hasLost;
  }

  private final List<Entry> entries = new ArrayList<>();

  /** By the number of a link: the one node that has held it. */
  private final IntArrayList holders = new IntArrayList();

  private @Nullable DelayCounts counts;
  private long addressDelay = Long.MAX_VALUE;

  /** The changes since {@link #takeChange}. There are none to tell before the first. */
  private @Nullable List<LinkGraph.Edge> added;

  private int changed;

  Entry of(NodeState node) {
    while (entries.size() <= node.id) {
      entries.add(new Entry());
    }
    return entries.get(node.id);
  }

  int holderOf(Route link) {
    return link.link < holders.size() ? holders.getInt(link.link) : NOBODY;
  }

  /** Starts to keep track of changes. */
  DelayCounts counts() {
    if (counts == null) {
      LongArrayList all = new LongArrayList();
      entries.forEach(entry -> all.addElements(all.size(), entry.delays));
      counts = new DelayCounts(all.toLongArray());
      added = new ArrayList<>();
    }
    return counts;
  }

  void update(NodeState node, Route[] links) {
    Entry entry = of(node);
    long[] delays = Arrays.copyOf(entry.delays, links.length);
    int common = 0;
    for (int end = Math.min(links.length, entry.links.length);
        common < end
            && links[common] == entry.links[common]
            && links[common].delay == delays[common]; ) {
      common++;
    }
    // Those after a link that has come or gone have only moved.
    int oldEnd = entry.links.length;
    int end = links.length;
    for (;
        oldEnd > common
            && end > common
            && links[end - 1] == entry.links[oldEnd - 1]
            && links[end - 1].delay == entry.delays[oldEnd - 1];
        end--) {
      delays[end - 1] = entry.delays[--oldEnd];
    }
    for (int i = common; i < oldEnd && counts != null; i++) {
      counts.add(entry.delays[i], -1);
    }
    for (int i = common; i < end; i++) {
      delays[i] = links[i].delay;
      count(node, links[i]);
    }
    changed += counts == null ? 0 : Math.max(end, oldEnd) - common;
    entry.hasLost |= oldEnd > common;
    entry.links = links;
    entry.delays = delays;
  }

  private void count(NodeState node, Route link) {
    if (counts != null) {
      counts.add(link.delay, 1);
      addEdge(node.id, link.target, link.delay);
    }
    if (link == Addresses.of(node.object)) {
      addressDelay = Math.min(addressDelay, link.delay);
    } else if (!link.isAddress()) {
      while (holders.size() <= link.link) {
        holders.add(NOBODY);
      }
      int earlier = holders.getInt(link.link);
      holders.set(link.link, earlier == NOBODY || earlier == node.id ? node.id : SEVERAL);
    }
  }

  void addEdge(int from, int to, long delay) {
    if (added != null) {
      added.add(new LinkGraph.Edge(from, to, delay));
    }
  }

  GraphChange takeChange() {
    DelayCounts delays = counts();
    List<LinkGraph.Edge> edges = added == null ? List.of() : added;
    GraphChange change =
        new GraphChange(
            entries.size(), edges, changed, delays.requestDelay(), addressDelay, delays::has);
    added = new ArrayList<>();
    changed = 0;
    return change;
  }

  LinkGraph graph() {
    IntArrayList from = new IntArrayList();
    IntArrayList to = new IntArrayList();
    LongArrayList delays = new LongArrayList();
    for (int node = 0; node < entries.size(); node++) {
      for (Route link : entries.get(node).links) {
        from.add(node);
        to.add(link.target);
      }
      delays.addElements(delays.size(), entries.get(node).delays);
    }
    int linkCount = from.size();
    for (int node = 0; node < entries.size(); node++) {
      for (WiredContainer container : entries.get(node).containers) {
        if (container.firstHolder.id != node && !container.links.isEmpty()) {
          from.add(node);
          to.add(container.firstHolder.id);
          delays.add(container.shortest);
        }
      }
    }
    return new LinkGraph(
        entries.size(),
        linkCount,
        from.toIntArray(),
        to.toIntArray(),
        delays.toLongArray(),
        addressDelay);
  }
}
