package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds out where the values that a global event stored have come from. An audit of the changes
 * alone is sound only if each object among them that may change is new, is the model's own, or is
 * in the ledger. Any other may be one that handlers have made, and that their node still holds.
 */
public final class Provenance {
  /** Whether a value leads to links. */
  public enum Links {
    NONE,
    /** It leads to parts that the node which is given it has had, which may hold links. */
    OWN,
    /** The same for any node. */
    OLD,
    NEW
  }

  private final Ledger ledger;
  private final Predicate<Object> isNew;
  private final Predicate<Object> isLinkContainer;
  private final List<Object> unknown = new ArrayList<>();
  private final ArrayDeque<Object> open = new ArrayDeque<>();

  /** For each object, the trace that came to it first. */
  private final IdentityHashMap<Object, Links[]> seen = new IdentityHashMap<>();

  private @Nullable NodeState receiver;
  private Links[] found = {Links.NONE};

  Provenance(Ledger ledger, Predicate<Object> isNew, Predicate<Object> isLinkContainer) {
    this.ledger = ledger;
    this.isNew = isNew;
    this.isLinkContainer = isLinkContainer;
  }

  /** Returns the objects so far that may be anyone's. */
  public List<Object> unknown() {
    return unknown;
  }

  public Links trace(Object value) {
    return trace(value, null);
  }

  /** Takes the node that is given the value, if that is known. */
  public Links trace(Object value, @Nullable NodeState given) {
    receiver = given;
    found = new Links[] {Links.NONE};
    reach(value);
    for (Object object = open.poll(); object != null; object = open.poll()) {
      Shape shape = ledger.shapeOf(object);
      Object backing = ledger.behind(object, shape);
      if (backing != null) {
        reach(backing);
      } else {
        Holders.forEachHeld(object, held -> reach(held));
      }
    }
    return found[0];
  }

  private void reach(Object object) {
    if (object instanceof LinkProxy) {
      raise(Links.NEW);
      return;
    }
    Shape shape = ledger.shapeOf(object);
    if (shape.kind == Shape.Kind.INERT || shape.kind == Shape.Kind.NODE) {
      return;
    } else if (shape.kind == Shape.Kind.CONTENTS && isLinkContainer.test(object)) {
      raise(Links.NEW);
      return;
    } else if (ledger.lists(object)) {
      NodeState owner = shape.isFlat ? null : ledger.ownerOf(object);
      raise(owner == null ? Links.NONE : owner == receiver ? Links.OWN : Links.OLD);
      return;
    }
    Links[] earlier = seen.putIfAbsent(object, found);
    if (earlier != null) {
      raise(earlier != found && earlier[0] == Links.OWN ? Links.OLD : earlier[0]);
      return;
    }
    raise(shape.hasLinks ? Links.NEW : Links.NONE);
    boolean mayChange =
        shape.change != null
            || shape.hasLinks
            || (shape.kind == Shape.Kind.CONTENTS
                && !shape.isReadOnly
                && !JdkObjects.isHarmless(object));
    if (mayChange && !isNew.test(object) && !ledger.isOutside(object)) {
      unknown.add(object);
    } else {
      open.add(object);
    }
  }

  private void raise(Links links) {
    found[0] = links.compareTo(found[0]) > 0 ? links : found[0];
  }
}
