package dev.tutti.runtime.internal.value;

import dev.tutti.checker.internal.SharedClasses;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;

/** Which of one run's objects may be shared among nodes, as the checker has found. */
public final class Sharing {
  /** Its objects are copied. */
  static final byte COPIED = 1;

  /**
   * Its own fields never change, but an object is shared only if the same holds of all it reaches.
   */
  static final byte UNCHANGING = 2;

  /** Nothing that its objects can reach ever changes. */
  static final byte SHARED = 3;

  private static final byte UNKNOWN = 0;

  /** Whether any run of this JVM has had a class that must not be packed. Most never do. */
  static boolean anyKeepsIdentity;

  private SharedClasses classes = SharedClasses.NONE;
  private Set<String> moves = Set.of();

  /** By the index of a class's copier. Threads may race to fill it, and all write the same. */
  private byte[] modes = {};

  /** Whether a hash has differed from the one that the first release would have made. */
  private boolean hashedAnew;

  /** Call it only while no handler runs. */
  public void adopt(SharedClasses found) {
    classes = found;
    moves = new HashSet<>(found.moves());
    modes = new byte[0];
    anyKeepsIdentity |= !found.compared().isEmpty();
  }

  public SharedClasses classes() {
    return classes;
  }

  /** Returns whether the model could tell an object of this class from a copy of it. */
  public boolean isCompared(Class<?> type) {
    return classes.compared().contains(type.getName());
  }

  /** Returns whether ranks must know an object of this class again, or would send long chains. */
  public boolean needsIdentity(Class<?> type) {
    return type == Object.class || isCompared(type) || classes.chained().contains(type.getName());
  }

  /** Returns whether the sender lets go of its message at this place in the code. */
  public boolean movesAt(String place) {
    return moves.contains(place);
  }

  public boolean isCopied(Object value) {
    return modeOf(Copier.of(value)) == COPIED;
  }

  public boolean hasHashedAnew() {
    return hashedAnew;
  }

  void noteNewHash() {
    if (!hashedAnew) {
      hashedAnew = true;
    }
  }

  byte modeOf(Copier copier) {
    byte[] known = modes;
    byte mode = copier.index < known.length ? known[copier.index] : UNKNOWN;
    return mode != UNKNOWN ? mode : learn(copier);
  }

  private byte learn(Copier copier) {
    String name = copier.type.getName();
    for (Class<?> type = copier.type; type != null && !copier.isLeaf; type = type.getSuperclass()) {
      if (classes.parts().contains(type.getName())) {
        throw Copiers.refuse(
            copier.type,
            "was checked as a part that points to its own node. Name its class in the handler's"
                + " parameter, or mark that field @Link");
      }
    }
    byte mode = COPIED;
    if (copier.isImmutable || classes.shared().contains(name)) {
      mode = SHARED;
    } else if (classes.unchanging().contains(name)) {
      mode = UNCHANGING;
    }
    byte[] known = Arrays.copyOf(modes, Math.max(modes.length, copier.index + 1));
    known[copier.index] = mode;
    modes = known;
    return mode;
  }
}
