package dev.tutti.runtime.internal.value;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Hashes graphs of objects by their contents, as trees. Of a shared object it reads only the top,
 * so that the cost does not grow with what that reaches. A graph with cycles, or a very large one,
 * gets the sum of its objects' hashes, which does not depend on the order of a set either.
 */
final class DeepDigest {
  private static final long NULL = 1;
  private static final long UNREAD = 2;
  private static final int DEEPEST = 64;
  private static final int MOST_OBJECTS = 1 << 14;

  private static final int LEVELS_OF_SHARED = 3;
  private static final int ELEMENTS_OF_SHARED = 4;
  private static final int NUMBERS_OF_SHARED = 256;

  /** Null to read all of every object. */
  private final @Nullable Sharing sharing;

  private final Predicate<Object> neverChanges;

  private int levelsLeft;
  private int objectsLeft;
  private boolean inShared;

  /** While a graph is summed: the objects that have been found, and those still to hash. */
  private @Nullable Set<Object> found;

  private final ArrayDeque<Object> open = new ArrayDeque<>();

  DeepDigest(@Nullable Sharing sharing, Predicate<Object> neverChanges) {
    this.neverChanges = neverChanges;
    this.sharing = sharing;
  }

  long ofRoot(@Nullable Object root) {
    levelsLeft = DEEPEST;
    objectsLeft = MOST_OBJECTS;
    inShared = false;
    long hash = of(root);
    return objectsLeft < 0 ? sumOf(root) : hash;
  }

  private long sumOf(@Nullable Object root) {
    noteNewHash();
    found = Collections.newSetFromMap(new IdentityHashMap<>());
    try {
      long hash = of(root);
      while (!open.isEmpty()) {
        Object next = open.remove();
        hash += Hashing.mix(Copier.of(next).digest(next, this));
      }
      return hash;
    } finally {
      found = null;
      open.clear();
    }
  }

  /** Returns the hash of something that the object being hashed holds. */
  long of(@Nullable Object value) {
    if (value == null) {
      return NULL;
    } else if (value instanceof String text) {
      return text.hashCode();
    } else if (value instanceof Integer number) {
      return number;
    }
    Copier copier = Copier.of(value);
    if (copier.isLeaf) {
      return copier.digest(value, this);
    } else if (inShared) {
      return levelsLeft > 0 ? below(copier, value) : unread();
    } else if (sharing != null && isShared(sharing.modeOf(copier), value)) {
      return ofShared(copier, value);
    } else if (found != null) {
      if (found.add(value)) {
        open.add(value);
      }
      return UNREAD;
    } else if (levelsLeft == 0 || objectsLeft <= 0) {
      objectsLeft = -1;
      return UNREAD;
    }
    objectsLeft--;
    return below(copier, value);
  }

  private boolean isShared(byte mode, Object value) {
    return mode == Sharing.SHARED || (mode == Sharing.UNCHANGING && neverChanges.test(value));
  }

  private long ofShared(Copier copier, Object value) {
    int levels = levelsLeft;
    levelsLeft = LEVELS_OF_SHARED;
    inShared = true;
    long hash = below(copier, value);
    inShared = false;
    levelsLeft = levels;
    return hash;
  }

  private long below(Copier copier, Object value) {
    levelsLeft--;
    long hash = copier.digest(value, this);
    levelsLeft++;
    return hash;
  }

  /** Returns whether to read this many elements of a container, and not just their number. */
  boolean readsElements(int count) {
    return reads(count, ELEMENTS_OF_SHARED);
  }

  boolean readsNumbers(int count) {
    return reads(count, NUMBERS_OF_SHARED);
  }

  private boolean reads(int count, int mostOfShared) {
    if (inShared && count > mostOfShared) {
      noteNewHash();
      return false;
    }
    return true;
  }

  private long unread() {
    noteNewHash();
    return UNREAD;
  }

  void noteNewHash() {
    if (sharing != null) {
      sharing.noteNewHash();
    }
  }

  static long ofNumber(double number) {
    return Double.doubleToLongBits(number);
  }

  static long ofFlag(boolean flag) {
    return Boolean.toString(flag).hashCode();
  }

  /** Takes a byte or a short, which hash by their text, as their boxes do. */
  static long ofSmall(int number) {
    int hash = 0;
    int weight = 1;
    for (int rest = Math.abs(number); rest > 0 || weight == 1; rest /= 10, weight *= 31) {
      hash += weight * ('0' + rest % 10);
    }
    return number < 0 ? hash + weight * '-' : hash;
  }
}
