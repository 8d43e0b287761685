package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Puts a link in place of each plain reference in a {@code @Link} field, and lists all links. */
final class Rewiring implements LinkFinder.Visitor {
  /** The links in a container, which later holders share with the first. */
  private record Wired(@Nullable Object value, NodeState firstHolder, List<Route> links) {}

  private record Sharing(int holder, Wired container) {}

  private final Wiring wiring;
  private final Unwiring before;
  private final Map<Long, IdentityHashMap<Object, Wired>> containersByDelay = new HashMap<>();
  private final IntArrayList holders = new IntArrayList();
  private final List<Route> links = new ArrayList<>();
  private final List<Sharing> sharings = new ArrayList<>();
  private @Nullable NodeState node;

  /** The containers that the model stored, by the copies that now stand in for them. */
  final IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();

  Rewiring(Wiring wiring, Unwiring before) {
    this.wiring = wiring;
    this.before = before;
  }

  void walk(List<NodeState> nodes) {
    LinkFinder finder = new LinkFinder(nodes.size());
    for (NodeState next : nodes) {
      node = next;
      finder.walk(next, this);
    }
  }

  @Override
  public void linkField(Object holder, LinkFinder.LinkField field) {
    Object value = Fields.get(field.field(), holder);
    if (value == null) {
      return;
    }
    Object wired =
        LinkValues.isContainer(value)
            ? wireContainer(holder, field, value)
            : wire(holder, field, value).proxy;
    if (wired != value) {
      Fields.set(field.field(), holder, wired);
    }
  }

  @Override
  public void looseLink(Route link) {
    if (link.node != null) {
      holders.add(node().id);
      links.add(link);
    }
  }

  private @Nullable Object wireContainer(Object holder, LinkFinder.LinkField field, Object value) {
    IdentityHashMap<Object, Wired> known =
        containersByDelay.computeIfAbsent(field.delay(), unused -> new IdentityHashMap<>());
    Wired wired = known.get(value);
    if (wired == null) {
      int first = links.size();
      Object copy = LinkValues.map(value, element -> wire(holder, field, element).proxy);
      wired = new Wired(copy, node(), List.copyOf(links.subList(first, links.size())));
      known.put(value, wired);
      originals.put(Objects.requireNonNull(copy), value);
    } else if (wired.firstHolder() != node() && !wired.links().isEmpty()) {
      sharings.add(new Sharing(node().id, wired));
    }
    return wired.value();
  }

  private Route wire(Object holder, LinkFinder.LinkField field, Object reference) {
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
      if (link == null) {
        link = wiring.newLink(target, field.delay());
        link.fromPlainReference = true;
        LinkMirrors.copyFinalFields(link);
      }
    }
    looseLink(link);
    return link;
  }

  /** Returns the links from one node to another, for a change that is to affect no other sender. */
  List<Route> between(NodeState from, NodeState to) {
    // Nodes are walked in id order, so each one's links stand together.
    int first = IntArrays.binarySearch(holders.elements(), 0, holders.size(), from.id);
    while (first > 0 && holders.getInt(first - 1) == from.id) {
      first--;
    }
    Set<Route> found = new LinkedHashSet<>();
    for (int i = first; i >= 0 && i < links.size() && holders.getInt(i) == from.id; i++) {
      if (links.get(i).target == to.id) {
        found.add(links.get(i));
      }
    }
    for (Sharing sharing : sharings) {
      if ((sharing.holder() == from.id || sharing.container().firstHolder() == from)
          && sharing.container().links().stream().anyMatch(link -> link.target == to.id)) {
        throw new SimulationException(
            "Cannot change the link from "
                + from
                + " to "
                + to
                + " alone: it is in a container"
                + " that other nodes share. Give the node its own copy.");
      }
    }
    return List.copyOf(found);
  }

  LinkGraph graph(int nodeCount) {
    int edges = links.size() + sharings.size();
    int[] from = Arrays.copyOf(holders.elements(), edges);
    int[] to = new int[edges];
    long[] delays = new long[edges];
    for (int i = 0; i < links.size(); i++) {
      to[i] = links.get(i).target;
      delays[i] = links.get(i).delay;
    }
    IdentityHashMap<Wired, Long> shortest = new IdentityHashMap<>();
    int edge = links.size();
    for (Sharing sharing : sharings) {
      from[edge] = sharing.holder();
      to[edge] = sharing.container().firstHolder().id;
      delays[edge++] =
          shortest.computeIfAbsent(
              sharing.container(),
              wired -> wired.links().stream().mapToLong(link -> link.delay).min().orElseThrow());
    }
    return new LinkGraph(nodeCount, links.size(), from, to, delays);
  }

  private NodeState node() {
    return Objects.requireNonNull(node);
  }

  private String place(LinkFinder.LinkField field) {
    return "the @Link field " + Fields.name(field.field()) + " of " + node();
  }
}
