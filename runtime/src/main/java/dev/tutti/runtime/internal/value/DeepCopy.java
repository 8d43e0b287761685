package dev.tutti.runtime.internal.value;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.IdentityHashMap;
import org.jspecify.annotations.Nullable;

/**
 * Copies one graph of objects. Each class's copier calls on for what its object holds, and a graph
 * that turns out too deep for that is copied again from a list of work.
 */
final class DeepCopy {
  private static final int DEEPEST = 200;

  /** Up to this many objects, searching them is faster than hashing them. */
  private static final int MOST_SEARCHED = 32;

  private static final class TooDeep extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooDeep() {
      super(null, null, false, false);
    }
  }

  private final Sharing sharing;
  private final Unchanging unchanging;

  /** Each original, then its copy. */
  private @Nullable Object[] pairs = new Object[4];

  private int used;
  private int depth;
  private @Nullable IdentityHashMap<Object, Object> index;
  private @Nullable Worklist worklist;

  /** What is left to do for a deep graph. */
  private record Worklist(ArrayDeque<Runnable> fills, ArrayDeque<Runnable> insertions) {}

  private DeepCopy(@Nullable Object moved, Sharing sharing, Unchanging unchanging) {
    this.sharing = sharing;
    this.unchanging = unchanging;
    if (moved != null) {
      finished(moved, moved);
    }
  }

  static Object of(Object root, @Nullable Object moved, Sharing sharing, Unchanging unchanging) {
    Copier copier = Copier.of(root);
    byte mode = sharing.modeOf(copier);
    if (mode == Sharing.SHARED) {
      return root;
    }
    try {
      return new DeepCopy(moved, sharing, unchanging).unshared(root, copier, mode);
    } catch (TooDeep chain) {
      return new DeepCopy(moved, sharing, unchanging).byWorklist(root, copier, mode);
    } finally {
      unchanging.endMessage();
    }
  }

  private Object byWorklist(Object root, Copier copier, byte mode) {
    Worklist work = new Worklist(new ArrayDeque<>(), new ArrayDeque<>());
    worklist = work;
    Object copy = unshared(root, copier, mode);
    while (!work.fills().isEmpty() || !work.insertions().isEmpty()) {
      // The inner sets were found last, and may be the keys of the outer ones.
      (work.fills().isEmpty() ? work.insertions().removeLast() : work.fills().remove()).run();
    }
    return copy;
  }

  /** Returns the copy of something that the object being copied holds. */
  @Nullable Object of(@Nullable Object value) {
    if (value == null
        || value instanceof String
        || value instanceof Integer
        || value instanceof Long) {
      return value;
    }
    Copier copier = Copier.of(value);
    byte mode = sharing.modeOf(copier);
    return mode == Sharing.SHARED ? value : unshared(value, copier, mode);
  }

  private Object unshared(Object value, Copier copier, byte mode) {
    Object known = known(value);
    if (known != null) {
      return known;
    } else if (mode == Sharing.UNCHANGING && isUnchanging(value)) {
      return value;
    } else if (++depth > DEEPEST && worklist == null) {
      throw new TooDeep();
    }
    Object copy = copier.copy(value, this);
    depth--;
    return copy;
  }

  @Nullable Class<?> classIfShared(@Nullable Object value) {
    return value != null && sharing.modeOf(Copier.of(value)) == Sharing.SHARED
        ? value.getClass()
        : null;
  }

  boolean isUnchanging(Object value) {
    return unchanging.holdsOf(value);
  }

  /** Returns whether a copy may be handed out before what it holds has been copied. */
  boolean fillsLater() {
    return worklist != null;
  }

  /** Takes a copy that its copier has yet to fill, and returns it. */
  Object begun(Copier copier, Object original, Object copy) {
    finished(original, copy);
    if (worklist == null) {
      copier.fill(original, copy, this);
    } else {
      worklist.fills().add(() -> copier.fill(original, copy, this));
    }
    return copy;
  }

  /** Runs an action that hashes or compares copies, once those are whole. */
  void whenFilled(Runnable insertion) {
    if (worklist == null) {
      insertion.run();
    } else {
      worklist.insertions().add(insertion);
    }
  }

  Object finished(Object original, Object copy) {
    if (used == pairs.length) {
      makeRoom();
    }
    if (index != null) {
      index.put(original, copy);
    } else {
      pairs[used++] = original;
      pairs[used++] = copy;
    }
    return copy;
  }

  /** Returns the copy that was made of an object, if there is one yet. */
  @Nullable Object known(Object original) {
    for (int i = 0; i < used; i += 2) {
      if (pairs[i] == original) {
        return pairs[i + 1];
      }
    }
    return index == null ? null : index.get(original);
  }

  private void makeRoom() {
    if (used < 2 * MOST_SEARCHED) {
      pairs = Arrays.copyOf(pairs, 4 * used);
      return;
    }
    index = new IdentityHashMap<>(4 * MOST_SEARCHED);
    for (int i = 0; i < used; i += 2) {
      index.put(pairs[i], pairs[i + 1]);
    }
    used = 0;
  }
}
