package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Opens and closes only the nodes that global events touch, with the result that {@link Wiring} has
 * for all. It uses the same code, in the same order of nodes, so links get the same numbers.
 *
 * <p>A container that nodes share is opened through its first holder, for which its links are made,
 * and one other. The rest are given the new copy, if there is one, without being walked.
 */
public final class PartialWiring {
  /** Sees through views. */
  public interface Views {
    /** Returns the container and those whose changes show in it, or null if that is not known. */
    @Nullable List<Object> behind(Object container);
  }

  private final Wiring wiring;
  private final Nodes nodes;
  private final LinkCensus census = new LinkCensus();
  private final StoredContainers stored;
  private final LinkDrift drift;

  /** Whether handlers may put a shared container in another field, where no use is listed. */
  private final boolean handlersMoveContainers;

  private final Set<WiredContainer> involved = new LinkedHashSet<>();
  private Predicate<Object> isShared = object -> false;
  private @Nullable Unwiring unwiring;
  private @Nullable String doubt;

  /** Starts from a pass over all nodes at {@code now}. */
  PartialWiring(
      Wiring wiring, Rewiring whole, Views views, boolean handlersMoveContainers, long now) {
    this.stored = new StoredContainers(views);
    this.wiring = wiring;
    this.nodes = wiring.nodes;
    this.handlersMoveContainers = handlersMoveContainers;
    this.drift = new LinkDrift(nodes, census, now);
    enter(whole, nodes.all(), Map.of());
  }

  public static boolean hasLinkFields(Object object) {
    return LinkFinder.hasLinkFields(object);
  }

  /** Takes the objects that lead to no link, though several nodes lead to them. */
  public void begin(Predicate<Object> sharedObjects) {
    isShared = sharedObjects;
    doubt = null;
    census.counts();
    unwiring = wiring.openNone(sharedObjects);
  }

  /** Returns the ids of the nodes that have been opened. */
  public BitSet opened() {
    return unwiring().opened;
  }

  public void open(NodeState node) {
    if (unwiring().claim(node)) {
      // First, since that may tell the unwiring a shorter way.
      census.of(node).containers.forEach(this::involve);
      unwiring().walk(node);
    }
  }

  /** Returns false if the graph has every link that the node's parts have had. */
  public boolean hasLostLinks(NodeState node) {
    return census.of(node).hasLost;
  }

  public void openAll() {
    wiring.open();
  }

  /** Gives a link's fields the values of its node's, once the node has been opened. */
  public void refill(Route link) {
    wiring.mirrors.refill(link);
  }

  /** Returns whether the model has stored this container in a {@code @Link} field. */
  public boolean isStored(Object object) {
    return !stored.of(object).isEmpty();
  }

  /** Must come before a stored container is changed, and before it is wired for a new holder. */
  public void involve(Object container) {
    stored.of(container).forEach(this::involve);
  }

  private void involve(WiredContainer container) {
    if (!involved.add(container)) {
      return;
    }
    NodeState other = container.otherHolder;
    if (other != null && (!unwiring().givesOriginal(container) || handlersMoveContainers)) {
      openHolders(container);
    }
    open(container.firstHolder);
    if (other != null) {
      open(other);
    }
  }

  private void openHolders(WiredContainer container) {
    container.uses.forEach(use -> open(use.node()));
  }

  /** Takes note of a change that may have cut a node off from some of its links; null for any. */
  public void mayHaveDroppedLinks(@Nullable NodeState node) {
    drift.mark(node);
  }

  /**
   * Readies the opened nodes for handlers.
   *
   * @param exactMedian whether the model can tell the median delay, so that links which handlers
   *     have dropped or copied must be counted
   * @return why all nodes must be wired after all, which ends this object's use; or null
   */
  public @Nullable String close(boolean exactMedian, long now) {
    BitSet fresh = rewire();
    for (List<NodeState> drifted = exactMedian ? drift.next(fresh, isShared, now) : List.of();
        doubt == null && !drifted.isEmpty();
        drifted = drift.next(fresh, isShared, now)) {
      unwiring = wiring.openNone(isShared);
      drifted.forEach(this::open);
      fresh.or(rewire());
    }
    // It leads to the ledger, which the collector must be free to take.
    isShared = object -> false;
    return doubt != null ? doubt : obstacle();
  }

  /** Returns why nodes cannot be opened one by one, or null if they can. */
  public @Nullable String obstacle() {
    LinkFinder.LinkField field = stored.withUnknownView;
    return field == null
        ? null
        : "the @Link field " + Fields.name(field.field()) + " may hold a view of any container";
  }

  public GraphChange takeChange() {
    return census.takeChange();
  }

  public LinkGraph graph() {
    return census.graph();
  }

  private BitSet rewire() {
    for (Wiring.Change change : wiring.changes) {
      Route only = change.only();
      int holder = only == null ? change.from().id : census.holderOf(only);
      if (holder == LinkCensus.SEVERAL) {
        doubt = "a global event changed a link that several nodes have held";
      } else if (holder != LinkCensus.NOBODY) {
        open(nodes.all().get(holder));
      }
    }
    for (int known = -1; known != involved.size(); ) {
      known = involved.size();
      for (WiredContainer container : List.copyOf(involved)) {
        if (container.otherHolder != null
            && container.uses.get(0).at().value() != container.original) {
          openHolders(container);
        }
      }
    }
    BitSet opened = unwiring().openedAndAdded();
    unwiring = null;
    List<NodeState> touched = opened.stream().mapToObj(nodes.all()::get).toList();
    Rewiring pass = wiring.close(touched, isShared);
    if (pass.recordsHoldLinks()) {
      doubt = Wiring.RECORDS_HOLD_LINKS;
    }
    Map<WiredContainer, WiredContainer> kept = new HashMap<>();
    for (WiredContainer old : involved) {
      stored.remove(old);
      WiredContainer next = old.otherHolder == null ? null : handOn(old, pass, opened);
      if (next != null) {
        kept.put(next, old);
      } else if (doubt == null) {
        wiring.originals.remove(old.copy);
      }
    }
    involved.clear();
    wiring.originals.putAll(pass.originals);
    enter(pass, touched, kept);
    return opened;
  }

  /**
   * Brings the holders that were not opened up to date, and returns what the pass made of their
   * container. The old object takes that over, since they refer to it. Null if there are none.
   */
  private @Nullable WiredContainer handOn(WiredContainer old, Rewiring pass, BitSet opened) {
    List<WiredContainer.Use> closed = new ArrayList<>(old.uses.size());
    int earliest = Integer.MAX_VALUE;
    for (WiredContainer.Use use : old.uses) {
      if (!opened.get(use.node().id)) {
        closed.add(use);
        earliest = Math.min(earliest, use.node().id);
      }
    }
    WiredContainer next = closed.isEmpty() ? null : pass.find(old.field(), old.original);
    if (!closed.isEmpty() && (next == null || next.firstHolder.id > earliest)) {
      doubt = "the first holder of a shared container of links had dropped it";
    }
    if (next == null) {
      return null;
    }
    if (next.copy != old.copy) {
      wiring.originals.remove(old.copy);
      for (WiredContainer.Use use : closed) {
        if (use.at().value() == old.copy) {
          RecordFields.set(use.at().field().field(), use.at().holder(), next.copy);
        }
      }
    }
    next.measure();
    if (next.shortest < old.shortest || next.firstHolder != old.firstHolder) {
      closed.forEach(use -> census.addEdge(use.node().id, next.firstHolder.id, next.shortest));
    }
    old.copy = next.copy;
    old.links = next.links;
    old.firstHolder = next.firstHolder;
    old.otherHolder = closed.get(0).node();
    old.uses = new ArrayList<>(next.uses);
    old.uses.addAll(closed);
    return next;
  }

  private void enter(
      Rewiring pass, List<NodeState> touched, Map<WiredContainer, WiredContainer> kept) {
    for (NodeState node : touched) {
      LinkCensus.Entry entry = census.of(node);
      entry.hasLost |= entry.containers.stream().anyMatch(each -> each.otherHolder != null);
      entry.containers = List.of();
    }
    for (WiredContainer made : pass.containers) {
      WiredContainer container = kept.getOrDefault(made, made);
      stored.add(container);
      if (container.otherHolder != null) {
        container.measure();
        container.flat = FlatContents.of(container);
      }
      for (WiredContainer.Use use : made.uses) {
        LinkCensus.Entry entry = census.of(use.node());
        entry.containers = entry.containers.isEmpty() ? new ArrayList<>(1) : entry.containers;
        entry.containers.add(container);
        if (use.node() != container.firstHolder && !container.links.isEmpty()) {
          census.addEdge(use.node().id, container.firstHolder.id, container.shortest);
        }
      }
    }
    pass.forEachNode(touched, census::update);
  }

  private Unwiring unwiring() {
    return Objects.requireNonNull(unwiring);
  }
}
