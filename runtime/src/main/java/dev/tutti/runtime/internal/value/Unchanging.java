package dev.tutti.runtime.internal.value;

import dev.tutti.checker.internal.SharedClasses;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds out whether an object reaches only what never changes, where its class cannot tell: a field
 * of an open type may hold a string in one object, and a list in the next.
 */
final class Unchanging {
  /** A larger graph is remembered, so that a growing chain is not walked from end to end. */
  private static final int MOST_FORGOTTEN = 4;

  /** Is shown what one object holds. */
  final class Visitor {
    private final List<Held> undecided = new ArrayList<>(0);
    private int levelsOfElements;
    private boolean changes;

    /**
     * Takes a field's value.
     *
     * @param levels how many containers deep the checker has seen that nothing is changed
     */
    void field(@Nullable Object value, int levels) {
      if (value == null || changes) {
        return;
      }
      Copier copier = Copier.of(value);
      byte mode = sharing.modeOf(copier);
      if (mode == Sharing.SHARED || (mode == Sharing.UNCHANGING && proven.get(value) != null)) {
        return;
      }
      if (mode == Sharing.UNCHANGING || (copier.isContainer() && (levels > 0 || isFixed(value)))) {
        undecided.add(new Held(value, levels - 1));
      } else {
        changes = true;
      }
    }

    void element(@Nullable Object value) {
      field(value, levelsOfElements);
    }
  }

  private record Held(Object value, int levels) {}

  private final Sharing sharing;
  private SharedClasses provenFor = SharedClasses.NONE;
  private WeakIdentityMap<Boolean> proven = new WeakIdentityMap<>(unused -> {});

  /** What the message being copied holds that changes, or reaches something that does. */
  private @Nullable Set<Object> changing;

  Unchanging(Sharing sharing) {
    this.sharing = sharing;
  }

  /** Takes an object whose own fields, or elements, never change. */
  @SuppressWarnings("ReferenceEquality") // Comparing the sets would cost more than a proof.
  boolean holdsOf(Object root) {
    if (provenFor != sharing.classes()) {
      provenFor = sharing.classes();
      proven = new WeakIdentityMap<>(unused -> {});
    }
    if (changing != null && changing.contains(root)) {
      return false;
    } else if (proven.get(root) != null) {
      return true;
    }
    Visitor top = look(new Held(root, 0));
    return !top.changes && (top.undecided.isEmpty() || walk(root));
  }

  void endMessage() {
    if (changing != null) {
      changing = null;
    }
  }

  private Visitor look(Held held) {
    Visitor visitor = new Visitor();
    visitor.levelsOfElements = held.levels();
    Copier.of(held.value()).visit(held.value(), visitor);
    return visitor;
  }

  private boolean walk(Object root) {
    IdentityHashMap<Object, List<Object>> holders = new IdentityHashMap<>(8);
    holders.put(root, new ArrayList<>(0));
    ArrayDeque<Held> open = new ArrayDeque<>(List.of(new Held(root, 0)));
    ArrayDeque<Object> spoiled = new ArrayDeque<>(0);
    while (!open.isEmpty()) {
      Held next = open.remove();
      Visitor visitor = look(next);
      if (visitor.changes) {
        spoiled.add(next.value());
        continue;
      }
      for (Held held : visitor.undecided) {
        List<Object> known = holders.computeIfAbsent(held.value(), unused -> new ArrayList<>(1));
        if (known.isEmpty() && held.value() != root) {
          open.add(held);
        }
        known.add(next.value());
      }
    }
    if (spoiled.isEmpty()) {
      if (holders.size() > MOST_FORGOTTEN) {
        proven.put(root, true);
      }
      return true;
    }
    Set<Object> all =
        changing != null ? changing : Collections.newSetFromMap(new IdentityHashMap<>());
    changing = all;
    Set<Object> passed = Collections.newSetFromMap(new IdentityHashMap<>());
    while (!spoiled.isEmpty()) {
      Object next = spoiled.remove();
      if (passed.add(next)) {
        spoiled.addAll(Objects.requireNonNull(holders.get(next)));
      }
    }
    all.addAll(passed);
    return false;
  }

  /** The order of {@code Set.of} differs from run to run, so such a set is copied into one. */
  private static boolean isFixed(Object container) {
    return container instanceof Optional<?>
        || (container instanceof List<?> && Containers.isUnmodifiable(container));
  }
}
