package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Switches the {@code @Link} fields between what handlers need and what global events stored. While
 * it is open, a plain reference is plain again, so {@code ==} and {@code remove} work as in any
 * Java program.
 */
public final class Wiring {
  /** Link numbers must fit their place in an event's header. */
  public static final int MAX_LINKS = (1 << 28) - 1;

  /** A change to one link, or without {@code only} to all those between two nodes. */
  record Change(
      String call, NodeState from, NodeState to, @Nullable Route only, Consumer<Route> apply) {}

  /** What closing all nodes leaves. */
  public static final class Closed {
    private final Wiring wiring;
    private final Rewiring pass;
    private final LinkGraph graph;

    private Closed(Wiring wiring, Rewiring pass) {
      this.wiring = wiring;
      this.pass = pass;
      this.graph = pass.graph(wiring.nodes.all());
    }

    public LinkGraph graph() {
      return graph;
    }

    /** Returns why nodes cannot be opened one by one, or null if they can. */
    public @Nullable String obstacle() {
      return pass.recordsHoldLinks() ? RECORDS_HOLD_LINKS : null;
    }

    public PartialWiring partial(
        PartialWiring.Views views, boolean handlersMoveContainers, long now) {
      return new PartialWiring(wiring, pass, views, handlersMoveContainers, now);
    }
  }

  static final String RECORDS_HOLD_LINKS =
      "records hold links, where with @Node(delay) they could hold the nodes";

  final Nodes nodes;

  /** The fields whose keys are known to be ambiguous. */
  final Set<String> warnedOf = new HashSet<>();

  final List<Change> changes = new ArrayList<>();
  IdentityHashMap<Object, Object> originals = new IdentityHashMap<>();
  private @Nullable Unwiring unwired;
  LinkMirrors mirrors = new LinkMirrors();
  private int lastLink = Route.NO_LINK;

  public Wiring(Nodes nodes) {
    this.nodes = nodes;
  }

  /** Readies the nodes for a global event, or the rest of them in the midst of one. */
  public void open() {
    if (isOpen()) {
      mirrors.refill();
      return;
    }
    Unwiring unwiring = unwired != null ? unwired : openNone(object -> false);
    unwiring.walkTheRest();
    mirrors.refillAll();
    unwiring.remaining.forEach(mirrors::fill);
  }

  /** Lets nodes be opened one by one. */
  Unwiring openNone(Predicate<Object> isLinkless) {
    unwired = new Unwiring(nodes, originals, isLinkless);
    return unwired;
  }

  /** Returns whether all nodes are open. */
  public boolean isOpen() {
    return unwired != null && unwired.isWhole;
  }

  /** Passes on to the fields of links what an earlier global event wrote to their nodes. */
  public void readThroughLinks() {
    mirrors.refill();
  }

  /** Passes on to the nodes what a global event wrote to the fields of their links. */
  public void writeThroughLinks() {
    mirrors.writeBack();
  }

  /** Readies all nodes for handlers. */
  public Closed close() {
    Rewiring pass = close(nodes.all(), object -> false);
    originals = pass.originals;
    return new Closed(this, pass);
  }

  /** Takes the nodes that are open, in id order. */
  Rewiring close(List<NodeState> open, Predicate<Object> isLinkless) {
    mirrors = new LinkMirrors();
    Rewiring rewiring = new Rewiring(this, Objects.requireNonNull(unwired));
    unwired = null;
    rewiring.walk(open, isLinkless);
    for (Change change : changes) {
      Route only = change.only();
      List<Route> links =
          only != null ? List.of(only) : rewiring.between(change.from(), change.to());
      Route address = only != null ? null : Addresses.of(change.to().object);
      if (address != null) {
        change.apply().accept(change.from().ownRouteTo(change.to(), address));
      } else if (links.isEmpty()) {
        throw new SimulationException(
            change.call() + " found no link from " + change.from() + " to " + change.to());
      }
      links.forEach(change.apply());
    }
    changes.clear();
    return rewiring;
  }

  /** Makes a link with its own delay. */
  public LinkProxy link(NodeState target, long delay) {
    Route link = newLink(target, delay);
    mirrors.fill(link);
    return link.proxy;
  }

  /** Changes one link now, or all those between two nodes on closing. */
  public void change(String call, Object from, Object to, Consumer<Route> apply) {
    NodeState sender = nodes.require(from, "The first argument of " + call);
    NodeState target = nodes.require(to, "The second argument of " + call);
    Route only = to instanceof LinkProxy link ? link.tuttiRoute() : null;
    if (only != null) {
      apply.accept(only);
    }
    // One link's change is made again on closing, so that it outlasts an earlier change of all.
    changes.add(new Change(call, sender, target, only, apply));
  }

  public int linksMade() {
    return lastLink;
  }

  Route newLink(NodeState target, long delay) {
    if (lastLink == MAX_LINKS) {
      throw new SimulationException("A run can make at most " + MAX_LINKS + " links");
    }
    Route link = Route.to(target, delay);
    link.link = ++lastLink;
    return link;
  }
}
