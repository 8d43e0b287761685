package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts plain references back in the {@code @Link} fields, and remembers the links taken out. */
final class Unwiring implements LinkFinder.Visitor {
  /** What one field, or one shared container, held. */
  static final class Removed {
    final @Nullable Object plain;

    /** What handlers had. */
    final Object wired;

    /** What closing has made of it, for any other field that handlers had put it in. */
    @Nullable WiredContainer rewired;

    /** Set if its links are still listed in there, and not yet by target. */
    @Nullable WiredContainer flat;

    private final Map<Integer, ArrayDeque<Route>> links;

    private Removed(@Nullable Object plain, Object wired, Map<Integer, ArrayDeque<Route>> links) {
      this.plain = plain;
      this.wired = wired;
      this.links = links;
    }

    /** Returns the links by target, in order. */
    private Map<Integer, ArrayDeque<Route>> links() {
      skip(0);
      return links;
    }

    /** Gives up the first links of a flat container, which need not be reclaimed one by one. */
    void skip(int count) {
      if (flat != null) {
        for (Route link : flat.links.subList(count, flat.links.size())) {
          links.computeIfAbsent(link.target, unused -> new ArrayDeque<>(1)).add(link);
        }
        flat = null;
      }
    }
  }

  private final Map<Slot, Removed> bySlot = new HashMap<>();
  private final IdentityHashMap<Object, Removed> byContainer = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Object> originals;
  private final Nodes nodes;
  private final LinkValues values;
  private final LinkFinder finder;

  /** Nodes that are added later have never been wired. */
  private final int wiredNodes;

  /** The ids of the nodes that have been taken on. */
  final BitSet opened = new BitSet();

  /** Whether all have. */
  boolean isWhole;

  /** The links that global events will see. */
  final List<Route> remaining = new ArrayList<>();

  /** Takes the containers that the model stored, by the copies that stood in for them. */
  Unwiring(Nodes nodes, IdentityHashMap<Object, Object> originals, Predicate<Object> isLinkless) {
    this.nodes = nodes;
    this.values = new LinkValues(nodes);
    this.originals = originals;
    this.finder = new LinkFinder(nodes, 1, isLinkless);
    this.wiredNodes = nodes.all().size();
  }

  /** Returns whether the node is still to be given to {@link #walk}, which the caller must do. */
  boolean claim(NodeState node) {
    boolean isClosed = !isWhole && node.id < wiredNodes && !opened.get(node.id);
    opened.set(node.id);
    return isClosed;
  }

  void walk(NodeState node) {
    finder.walk(node, this);
  }

  void walkTheRest() {
    LinkFinder all = new LinkFinder(nodes, wiredNodes);
    for (NodeState node : nodes.all()) {
      if (claim(node)) {
        all.walk(node, this);
      }
    }
    all.rehashTables();
    isWhole = true;
  }

  BitSet openedAndAdded() {
    opened.set(wiredNodes, nodes.all().size());
    return opened;
  }

  /** Settles now what a shared container's holders get, and returns whether it is the original. */
  boolean givesOriginal(WiredContainer container) {
    Removed removed = byContainer.get(container.copy);
    if (removed == null && container.flat != null && container.flat.describes(container)) {
      removed = new Removed(container.original, container.copy, new HashMap<>());
      removed.flat = container;
    } else if (removed == null) {
      removed = remove(container.field(), container.copy);
    }
    byContainer.put(container.copy, removed);
    return removed.plain == container.original;
  }

  @Nullable Removed removedFrom(Object holder, Field field) {
    return bySlot.isEmpty() ? null : bySlot.get(new Slot(holder, field));
  }

  @Override
  public void linkField(Object holder, LinkFinder.LinkField link) {
    Object value = Fields.get(link.field(), holder);
    if (value == null) {
      return;
    }
    if (value instanceof LinkProxy proxy && !proxy.tuttiRoute().fromPlainReference) {
      remaining.add(proxy.tuttiRoute());
      return;
    }
    Removed removed =
        LinkValues.isContainer(value)
            ? byContainer.computeIfAbsent(value, unused -> remove(link, value))
            : remove(link, value);
    if (removed.flat != null || !removed.links().isEmpty()) {
      bySlot.put(new Slot(holder, link.field()), removed);
      RecordFields.set(link.field(), holder, removed.plain);
    }
  }

  @Override
  public void looseLink(Route link) {
    remaining.add(link);
  }

  /** Returns the link that this field had to {@code target}, so that its state carries over. */
  @Nullable Route reclaim(Object holder, Field field, int target) {
    Removed removed = removedFrom(holder, field);
    ArrayDeque<Route> links = removed == null ? null : removed.links().get(target);
    return links == null ? null : links.poll();
  }

  /** Visits the links that this field had and has not reclaimed. */
  void forEachRemoved(Object holder, Field field, Consumer<Route> visitor) {
    Removed removed = bySlot.get(new Slot(holder, field));
    if (removed != null) {
      removed.links().values().forEach(links -> links.forEach(visitor));
    }
  }

  private Removed remove(LinkFinder.LinkField field, Object value) {
    LinkType type = field.type();
    Object original = originals.get(value);
    // A node that was stored as a key may have become a link that world.link made.
    Set<Object> stored = Collections.newSetFromMap(new IdentityHashMap<>(0));
    if (type.isKeyed()) {
      LinkValues.forEach(type, original, stored::add);
    }
    Map<Integer, ArrayDeque<Route>> links = new HashMap<>();
    Object plain =
        values.map(
            type,
            value,
            element -> {
              if (!(element instanceof LinkProxy proxy)) {
                Route address = field.givesDelay() ? Addresses.of(element) : null;
                if (address != null) {
                  links.computeIfAbsent(address.target, unused -> new ArrayDeque<>(1)).add(address);
                }
                return element;
              }
              Route link = proxy.tuttiRoute();
              if (!link.fromPlainReference && !stored.contains(link.node)) {
                remaining.add(link);
                return element;
              }
              links.computeIfAbsent(link.target, unused -> new ArrayDeque<>(1)).add(link);
              return Objects.requireNonNull(link.node);
            });
    if (type.isKeyed()) {
      LinkValues.forEach(type, plain, kept -> keepIfLink(kept, links));
    }
    // Unless handlers have changed the copy, the model gets its own container back.
    return new Removed(values.same(type, original, plain) ? original : plain, value, links);
  }

  /** Of two keys that lead to one node, the second stays a link. */
  private void keepIfLink(Object reference, Map<Integer, ArrayDeque<Route>> removed) {
    if (reference instanceof LinkProxy proxy) {
      Route link = proxy.tuttiRoute();
      ArrayDeque<Route> parallel = removed.get(link.target);
      if (parallel != null && parallel.remove(link)) {
        remaining.add(link);
      }
    }
  }
}
