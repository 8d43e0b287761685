package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the nodes whose handlers have dropped or copied links since they were counted. The kernel
 * can do with the old count, but the median delay is that of the links which nodes hold now.
 */
final class LinkDrift {
  private final Nodes nodes;
  private final LinkCensus census;

  /** The nodes that global events may have taken links from, unwatched by the wiring. */
  private final BitSet marked = new BitSet();

  /** A node whose latest event came before this has been counted since. */
  private long countedAt;

  /** A node that had a link with a delay when it was last counted. */
  private int witness;

  LinkDrift(Nodes nodes, LinkCensus census, long now) {
    this.nodes = nodes;
    this.census = census;
    countedAt = now;
  }

  void mark(@Nullable NodeState node) {
    if (node == null) {
      countedAt = 0;
    } else {
      marked.set(node.id);
    }
  }

  /**
   * Returns nodes to wire again, until none that matters is left.
   *
   * @param fresh the nodes that are known to be counted rightly, to which it adds
   */
  List<NodeState> next(BitSet fresh, Predicate<Object> isShared, long now) {
    int distinct = census.counts().distinct();
    if (distinct == 0 || (distinct == 1 && hasWitness(fresh, isShared))) {
      return List.of();
    }
    List<NodeState> drifted = new ArrayList<>();
    LinkFinder finder = new LinkFinder(nodes, 1, isShared);
    for (NodeState node : nodes.all()) {
      if ((node.latestTime >= countedAt || marked.get(node.id))
          && !fresh.get(node.id)
          && hasDrifted(node, finder)) {
        drifted.add(node);
      }
    }
    fresh.set(0, nodes.all().size());
    marked.clear();
    countedAt = now;
    return drifted;
  }

  /** If all delays are alike, that is the median for as long as one such link is left. */
  private boolean hasWitness(BitSet fresh, Predicate<Object> isShared) {
    List<NodeState> all = nodes.all();
    if (fresh.stream().anyMatch(id -> hasDelay(all.get(id)))) {
      return true;
    }
    while (!hasDelay(all.get(witness))) {
      witness = (witness + 1) % all.size();
    }
    NodeState node = all.get(witness);
    Route address = Addresses.of(node.object);
    return (address != null && address.delay > 0)
        || !hasDrifted(node, new LinkFinder(nodes, 1, isShared));
  }

  private boolean hasDelay(NodeState node) {
    for (long delay : census.of(node).delays) {
      if (delay > 0) {
        return true;
      }
    }
    return false;
  }

  private boolean hasDrifted(NodeState node, LinkFinder finder) {
    LinkCensus.Entry entry = census.of(node);
    // Links do not travel, and handlers cannot drop an address.
    if (Stream.of(entry.links).allMatch(Route::isAddress)
        && entry.containers.stream().allMatch(container -> container.links.isEmpty())) {
      return false;
    }
    LongArrayList delays = new LongArrayList(entry.delays.length);
    Set<Object> counted = Collections.newSetFromMap(new IdentityHashMap<>(2));
    for (WiredContainer container : entry.containers) {
      if (container.firstHolder != node) {
        counted.add(container.copy);
      }
    }
    LinkFinder.Visitor counter =
        new LinkFinder.Visitor() {
          @Override
          public void linkField(Object holder, LinkFinder.LinkField field) {
            Object value = Fields.get(field.field(), holder);
            if (!LinkValues.isContainer(value) || counted.add(value)) {
              LinkValues.forEach(field.type(), value, this::reference);
            }
          }

          private void reference(Object reference) {
            if (reference instanceof LinkProxy link) {
              looseLink(link.tuttiRoute());
            }
          }

          @Override
          public void looseLink(Route link) {
            if (link.node != null) {
              delays.add(link.delay);
            }
          }
        };
    finder.walk(node, counter);
    Addresses.routesOf(node).forEach(counter::looseLink);
    long[] now = delays.toLongArray();
    long[] before = entry.delays.clone();
    Arrays.sort(now);
    Arrays.sort(before);
    return !Arrays.equals(now, before);
  }
}
