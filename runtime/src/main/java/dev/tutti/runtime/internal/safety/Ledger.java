package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.topology.Nodes;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Whose each object is, as a passed audit left it, so that the next one need look only at changes.
 *
 * <p>Handlers cannot make nodes share what changes, and all that global events give to nodes is
 * entered here. So an object that is not listed is either held by no node, or was made by handlers.
 * An entry may be out of date, which can raise a false alarm but hides nothing. Every alarm goes to
 * an audit of all nodes, which decides.
 */
public final class Ledger {
  /** A value that a listed object, or a node, was given. */
  public record Gain(Object holder, Object value) {}

  /** So many of the model's own objects are worth knowing beforehand, in any model. */
  private static final int FEWEST_OUTSIDE = 1 << 12;

  private static final int FEWEST_WORTH_RENEWING = 1 << 16;

  /** The ledger keeps alive what later gains replace, so it is renewed after so many. */
  private static final int FEWEST_GAINS = 256;

  private static final int OBJECTS_PER_GAIN = 2;
  private static final int MOST_OF_A_LIBRARY = 256;

  private final Walk walk;
  private final Nodes nodes;
  private final int sizeAtFirst;
  private int gained;

  /** Objects that no node held when they were entered. The walk's entries come first. */
  private final WeakIdentitySet outside;

  /** What {@link #search} has found in this turn. */
  private IdentityHashMap<Object, NodeState> unlisted = new IdentityHashMap<>(0);

  private final BitSet searched = new BitSet();

  Ledger(Walk walk, Nodes nodes, WeakIdentitySet outside) {
    this.walk = walk;
    this.nodes = nodes;
    this.outside = outside;
    sizeAtFirst = size();
  }

  public int size() {
    return walk.size();
  }

  /** Call it before the global events of a time, since handlers have run. */
  public void beginTurn() {
    if (!searched.isEmpty()) {
      unlisted = new IdentityHashMap<>(0);
      searched.clear();
    }
  }

  public boolean lists(Object object) {
    return walk.firstStepTo(object) != null;
  }

  /** Returns the one node that an object is listed for. */
  public @Nullable NodeState ownerOf(Object object) {
    Step first = walk.firstStepTo(object);
    return first == null || first.rival != null ? null : first.owner;
  }

  /**
   * Returns whether several nodes can read it. Then it leads to no link, unless it contains them.
   */
  public boolean isShared(Object object) {
    Step first = walk.firstStepTo(object);
    return first != null && (first.rival != null || first.owner == null);
  }

  /** Returns whether no node holds it. */
  public boolean isOutside(Object object) {
    return outside.contains(object) && !lists(object);
  }

  /** Returns false for a small graph of objects, none of which a node is known to hold. */
  public boolean mayLeadIntoNodes(Object root) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (ArrayDeque<Object> open = new ArrayDeque<>(List.of(root)); !open.isEmpty(); ) {
      Object next = open.remove();
      if (seen.size() > MOST_OF_A_LIBRARY
          || Nodes.isNode(next)
          || next instanceof LinkProxy
          || (lists(next) && !shapeOf(next).isFlat)) {
        return true;
      } else if (seen.add(next)) {
        Holders.forEachHeld(next, open::add);
      }
    }
    return false;
  }

  /** Returns why changes cannot be audited alone in this model, or null if they can. */
  public @Nullable String obstacle() {
    return walk.obstacle;
  }

  public boolean handlersMoveLinkContainers() {
    return walk.handlersMoveLinkContainers;
  }

  /** Returns the owner of an unlisted object, if that is {@code node} or one searched before. */
  public @Nullable NodeState search(Object object, @Nullable NodeState node) {
    if (node != null && !unlisted.containsKey(object) && !searched.get(node.id)) {
      searched.set(node.id);
      ArrayDeque<Object> open = new ArrayDeque<>(List.of(node.object));
      while (!open.isEmpty()) {
        Holders.forEachHeld(
            open.remove(),
            held -> {
              if (isPart(held) && !isShared(held) && unlisted.putIfAbsent(held, node) == null) {
                open.add(held);
              }
            });
      }
    }
    return unlisted.get(object);
  }

  private boolean isPart(Object object) {
    Shape.Kind kind = shapeOf(object).kind;
    return kind == Shape.Kind.PLAIN || kind == Shape.Kind.CONTENTS;
  }

  public Provenance provenance(Predicate<Object> isNew, Predicate<Object> isLinkContainer) {
    return new Provenance(this, isNew, isLinkContainer);
  }

  /**
   * Audits the gains, the given nodes as a whole, and if asked the static fields.
   *
   * @return why all nodes must be audited after all, which ends this ledger's use; or null
   */
  public @Nullable String extend(
      List<Gain> gains, List<NodeState> whole, boolean statics, long now) {
    String doubt = walk.extend(gains, whole, statics, now);
    gained += gains.size();
    boolean isOutgrown =
        size() > 2 * sizeAtFirst + FEWEST_WORTH_RENEWING
            || gained > FEWEST_GAINS + sizeAtFirst / OBJECTS_PER_GAIN;
    return doubt == null && isOutgrown
        ? "the nodes had been given many objects since the last walk"
        : doubt;
  }

  /** Takes an object that a global event has made, after the audit that followed the event. */
  public void noteUnlessHeld(Object made) {
    if (!lists(made)) {
      outside.add(made);
    }
  }

  /**
   * Enters what the given objects lead to and no node holds, nearest first, up to a share of the
   * model's size. No handler may have run since the audit of all nodes.
   */
  public void learnOutside(List<?> roots) {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    ArrayDeque<Object> open = new ArrayDeque<>();
    int most = roots.size() + FEWEST_OUTSIDE + size() / 16;
    Consumer<Object> reach =
        object -> {
          if (seen.size() < most
              && !(object instanceof LinkProxy)
              && nodes.find(object) == null
              && !lists(object)
              && seen.add(object)) {
            outside.add(object);
            open.add(object);
          }
        };
    roots.forEach(reach);
    while (!open.isEmpty() && seen.size() < most) {
      try {
        Holders.forEachStored(open.remove(), reach);
      } catch (LinkageError fieldOfAMissingClass) {
        // What it holds stays unknown, which costs a walk at most.
      }
    }
  }

  Shape shapeOf(Object object) {
    return walk.verdict.shapeOf(object.getClass());
  }

  @Nullable Object behind(Object object, Shape shape) {
    return shape.view == Views.Kind.NONE ? null : walk.views.behind(object, shape.view);
  }
}
