package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Fields;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Puts a link in place of each plain reference in a {@code @Link} field, and lists all links. */
final class Rewiring implements LinkFinder.Visitor {
  private record Sharing(int holder, WiredContainer container) {}

  private record SharedPart(NodeState holder, Object part, NodeState firstOwner) {}

  private final Wiring wiring;
  private final LinkValues values;
  private final Unwiring before;
  private final Map<Long, IdentityHashMap<Object, WiredContainer>> containersByDelay =
      new HashMap<>();
  private final IntArrayList holders = new IntArrayList();
  private final List<Route> links = new ArrayList<>();
  private final List<Sharing> sharings = new ArrayList<>();
  private final List<SharedPart> sharedParts = new ArrayList<>();
  private final IdentityHashMap<WiredContainer, Map<Integer, Route>> indexes =
      new IdentityHashMap<>();
  private LinkFinder linkless;
  private boolean recordsHoldLinks;
  private @Nullable NodeState node;

  /** The fields of that node. */
  private final List<LinkFinder.Found> found = new ArrayList<>();

  /** The links that it has so far, if it looks links up. */
  private @Nullable HeldLinks held;

  /** The links that it had before the global event, likewise. */
  private HeldLinks earlier = new HeldLinks();

  /** The containers that the model stored, by the copies that now stand in for them. */
  final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  final List<WiredContainer> containers = new ArrayList<>();

  Rewiring(Wiring wiring, Unwiring before) {
    this.wiring = wiring;
    this.before = before;
    this.values = new LinkValues(wiring.nodes);
    this.linkless = new LinkFinder(wiring.nodes, 1);
  }

  /** Takes the nodes in id order. */
  void walk(List<NodeState> nodes, Predicate<Object> isLinkless) {
    LinkFinder finder = new LinkFinder(wiring.nodes, nodes.size(), isLinkless);
    for (NodeState next : nodes) {
      node = next;
      finder.walk(next, this);
      if (looksLinksUp()) {
        wireAsKeys();
      } else {
        found.forEach(this::wire);
      }
      found.clear();
    }
    finder.rehashTables();
    if (finder.metRecord()) {
      shareParts();
    }
  }

  private boolean looksLinksUp() {
    for (LinkFinder.Found at : found) {
      if (at.field().isKeyed()) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether wiring changes the hashes of records, and so the tables that hold them. */
  boolean recordsHoldLinks() {
    return recordsHoldLinks;
  }

  /** Returns what has been made of a container for fields with this one's delay. */
  @Nullable WiredContainer find(LinkFinder.LinkField field, Object original) {
    return containers(field).get(original);
  }

  /** Gives each of the nodes that were walked with its links, its addresses included. */
  void forEachNode(List<NodeState> walked, BiConsumer<NodeState, Route[]> visitor) {
    Route[] all = links.toArray(new Route[0]);
    int end = 0;
    for (NodeState each : walked) {
      int first = end;
      while (end < all.length && holders.getInt(end) == each.id) {
        end++;
      }
      Collection<Route> addresses = Addresses.routesOf(each);
      Route[] own = Arrays.copyOfRange(all, first, end + addresses.size());
      int next = end - first;
      for (Route address : addresses) {
        own[next++] = address;
      }
      visitor.accept(each, own);
    }
  }

  @Override
  public void linkField(Object holder, LinkFinder.LinkField field) {
    found.add(new LinkFinder.Found(holder, field));
  }

  @Override
  public void sharedPart(Object part, NodeState firstOwner) {
    sharedParts.add(new SharedPart(node(), part, firstOwner));
  }

  /**
   * Wires the fields of a node that looks links up. Those that give a delay come first, so that the
   * keys that give none can take their links.
   */
  private void wireAsKeys() {
    HeldLinks wired = new HeldLinks();
    held = wired;
    earlier = new HeldLinks();
    // Records may be found in a hash table, in the order of their nodes' identity hashes.
    List<LinkFinder.Found> fields = new ArrayList<>(found);
    fields.removeIf(at -> at.field().isInRecord());
    List<LinkFinder.Found> inRecords = new ArrayList<>(found);
    inRecords.removeIf(at -> !at.field().isInRecord());
    inRecords.sort(Comparator.comparing(at -> at.field().field().toString()));
    fields.addAll(LinkValues.byNodeId(inRecords, at -> values.ids(at.field().type(), at.value())));
    fields.sort(Comparator.comparingInt(this::turn));
    for (LinkFinder.Found at : fields) {
      if (turn(at) > 0) {
        HeldLinks taken = earlier;
        before.forEachRemoved(at.holder(), at.field().field(), link -> taken.add(at.field(), link));
      }
    }
    fields.forEach(this::wire);
    wired.findAmbiguous(node().toString(), this::warnOnce);
    held = null;
  }

  private int turn(LinkFinder.Found at) {
    LinkFinder.LinkField field = at.field();
    if (containers(field).containsKey(at.value())) {
      return 0;
    }
    return !field.isKeyed() ? 1 : field.delay() > 0 ? 2 : 3;
  }

  private void warnOnce(LinkFinder.LinkField field, String warning) {
    if (wiring.warnedOf.add(Fields.name(field.field()))) {
      System.err.println("warning: " + warning);
    }
  }

  private void wire(LinkFinder.Found at) {
    Object value = at.value();
    if (value == null) {
      return;
    }
    int linksBefore = links.size() + sharings.size();
    Object wired =
        LinkValues.isContainer(value)
            ? wireContainer(at, value)
            : wire(at.holder(), at.field(), value, Set.of());
    recordsHoldLinks |=
        at.field().isInRecord() && (wired != value || links.size() + sharings.size() > linksBefore);
    if (wired != value) {
      RecordFields.set(at.field().field(), at.holder(), wired);
    }
  }

  /** A record with a link may be held by many nodes, each of which can then send on that link. */
  private void shareParts() {
    IdentityHashMap<Object, WiredContainer> known = new IdentityHashMap<>();
    for (SharedPart shared : sharedParts) {
      WiredContainer wired =
          known.computeIfAbsent(
              shared.part(),
              part -> new WiredContainer(part, part, shared.firstOwner(), linksBehind(shared)));
      if (!wired.links.isEmpty()) {
        sharings.add(new Sharing(shared.holder().id, wired));
      }
    }
  }

  private List<Route> linksBehind(SharedPart shared) {
    List<Route> behind = new ArrayList<>();
    LinkFinder.Visitor lister =
        new LinkFinder.Visitor() {
          @Override
          public void linkField(Object holder, LinkFinder.LinkField field) {
            LinkValues.forEach(
                field.type(),
                Fields.get(field.field(), holder),
                reference -> {
                  if (reference instanceof LinkProxy link) {
                    behind.add(link.tuttiRoute());
                  }
                });
          }

          @Override
          public void looseLink(Route link) {
            behind.add(link);
          }
        };
    // What has been seen to hold no link, such as a long chain of blocks, is not walked again.
    linkless.walkPart(shared.part(), shared.firstOwner(), lister);
    if (!behind.isEmpty()) {
      linkless = new LinkFinder(wiring.nodes, 1);
    }
    return behind;
  }

  @Override
  public void looseLink(Route link) {
    if (link.node != null) {
      holders.add(node().id);
      links.add(link);
    }
  }

  private Object wireContainer(LinkFinder.Found at, Object value) {
    LinkFinder.LinkField field = at.field();
    IdentityHashMap<Object, WiredContainer> known = containers(field);
    Unwiring.Removed removed = before.removedFrom(at.holder(), field.field());
    removed = removed != null && removed.plain == value ? removed : null;
    WiredContainer wired =
        removed != null && removed.rewired != null ? removed.rewired : known.get(value);
    if (wired == null) {
      int first = links.size();
      Object copy = copy(at.holder(), field, value, removed);
      wired =
          new WiredContainer(
              value, copy, node(), new ArrayList<>(links.subList(first, links.size())));
      wired.addUse(node(), at);
      known.put(value, wired);
      if (removed != null) {
        removed.rewired = wired;
      }
      containers.add(wired);
      originals.put(copy, value);
      return copy;
    }
    wired.addUse(node(), at);
    if (wired.firstHolder != node() && !wired.links.isEmpty()) {
      sharings.add(new Sharing(node().id, wired));
    }
    if (held != null) {
      held.addShared(field, indexes.computeIfAbsent(wired, Rewiring::byTarget));
    }
    return wired.copy;
  }

  /** {@code removed} is what opening took out of the field, if it still holds what it got then. */
  private Object copy(
      Object holder, LinkFinder.LinkField field, Object value, Unwiring.@Nullable Removed removed) {
    WiredContainer old = removed != null && held == null ? removed.flat : null;
    FlatContents flat = old == null ? null : old.flat;
    if (removed != null && old != null && flat != null) {
      int kept = flat.kept(value);
      List<Route> keptLinks = flat.linksOf(kept);
      if (!keptLinks.isEmpty()) {
        removed.skip(keptLinks.size());
        links.addAll(keptLinks);
        holders.size(links.size());
        Arrays.fill(holders.elements(), links.size() - keptLinks.size(), links.size(), node().id);
        return flat.rewire(old, kept, element -> wire(holder, field, element, Set.of()));
      }
    }
    Set<Object> keys =
        field.type().isKeyed() ? Collections.newSetFromMap(new IdentityHashMap<>()) : Set.of();
    if (field.type().isKeyed()) {
      LinkValues.forEach(field.type(), value, keys::add);
    }
    Object copy =
        Objects.requireNonNull(
            values.map(field.type(), value, element -> wire(holder, field, element, keys)));
    if (removed == null) {
      return copy;
    }
    // Handlers keep the container that they had, whether or not the node was opened.
    return values.same(field.type(), copy, removed.wired)
            || (copy != value && removed.wired != value && FlatContents.refill(removed.wired, copy))
        ? removed.wired
        : copy;
  }

  private IdentityHashMap<Object, WiredContainer> containers(LinkFinder.LinkField field) {
    return containersByDelay.computeIfAbsent(
        field.givesDelay() ? field.delay() : -1, unused -> new IdentityHashMap<>());
  }

  private static Map<Integer, Route> byTarget(WiredContainer container) {
    Map<Integer, Route> links = new HashMap<>();
    container.links.forEach(link -> links.putIfAbsent(link.target, link));
    return links;
  }

  /** Returns what handlers are to find in place of a reference, apart from the field's keys. */
  private Object wire(
      Object holder, LinkFinder.LinkField field, Object reference, Set<Object> keys) {
    Route link;
    if (reference instanceof LinkProxy proxy) {
      link = proxy.tuttiRoute();
      if (link.node == null) {
        throw new SimulationException(
            place(field) + " holds what Sim.after returned. Store the node, or use world.link.");
      }
    } else {
      NodeState target = wiring.nodes.find(reference);
      if (target == null) {
        throw new SimulationException(Nodes.notAdded(reference, "The target of " + place(field)));
      }
      link = before.reclaim(holder, field.field(), target.id);
      // What a handler has learned from a message keeps its node's delay, in any field.
      if (reference instanceof Addressable
          && (!field.givesDelay() || (link != null && link.isAddress()))) {
        return reference;
      }
      if (held != null && (link == null || (field.isKeyed() && link.delay == 0))) {
        Route other = held.suiting(field, target.id);
        other = other == null && link == null ? earlier.suiting(field, target.id) : other;
        link = other == null || keys.contains(other.proxy) ? link : other;
      }
      if (link == null) {
        link = wiring.newLink(target, field.delay());
        link.fromPlainReference = true;
        LinkMirrors.copyFinalFields(link);
      }
    }
    if (held != null) {
      held.add(field, link);
    }
    looseLink(link);
    return link.proxy;
  }

  /** Returns the links from one node to another, for a change that is to affect no other sender. */
  List<Route> between(NodeState from, NodeState to) {
    // Nodes are walked in id order, so each one's links stand together.
    int first = IntArrays.binarySearch(holders.elements(), 0, holders.size(), from.id);
    while (first > 0 && holders.getInt(first - 1) == from.id) {
      first--;
    }
    Set<Route> between = new LinkedHashSet<>();
    for (int i = first; i >= 0 && i < links.size() && holders.getInt(i) == from.id; i++) {
      if (links.get(i).target == to.id) {
        between.add(links.get(i));
      }
    }
    for (Sharing sharing : sharings) {
      if ((sharing.holder() == from.id || sharing.container().firstHolder == from)
          && sharing.container().links.stream().anyMatch(link -> link.target == to.id)) {
        throw new SimulationException(
            "Cannot change the link from "
                + from
                + " to "
                + to
                + " alone: it is in a container"
                + " that other nodes share. Give the node its own copy.");
      }
    }
    return List.copyOf(between);
  }

  LinkGraph graph(List<NodeState> nodes) {
    long addressDelay = Long.MAX_VALUE;
    IntArrayList senders = holders.clone();
    List<Route> all = new ArrayList<>(links);
    for (NodeState each : nodes) {
      for (Route route : Addresses.routesOf(each)) {
        senders.add(each.id);
        all.add(route);
      }
      Route address = Addresses.of(each.object);
      addressDelay = address == null ? addressDelay : Math.min(addressDelay, address.delay);
    }
    int edges = all.size() + sharings.size();
    int[] from = Arrays.copyOf(senders.elements(), edges);
    int[] to = new int[edges];
    long[] delays = new long[edges];
    for (int i = 0; i < all.size(); i++) {
      to[i] = all.get(i).target;
      delays[i] = all.get(i).delay;
    }
    IdentityHashMap<WiredContainer, Long> shortest = new IdentityHashMap<>();
    int edge = all.size();
    for (Sharing sharing : sharings) {
      from[edge] = sharing.holder();
      to[edge] = sharing.container().firstHolder.id;
      delays[edge++] =
          shortest.computeIfAbsent(
              sharing.container(),
              wired -> wired.links.stream().mapToLong(link -> link.delay).min().orElseThrow());
    }
    return new LinkGraph(nodes.size(), all.size(), from, to, delays, addressDelay);
  }

  private NodeState node() {
    return Objects.requireNonNull(node);
  }

  private String place(LinkFinder.LinkField field) {
    return "the @Link field " + Fields.name(field.field()) + " of " + node();
  }
}
