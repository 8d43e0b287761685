package dev.tutti.checker.internal.messages;

import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.analysis.Value;

/**
 * What a local or a stack entry holds, as far as {@link Escapes} cares.
 *
 * @param group the objects that escape together: named by the site that made the first, or by the
 *     number of a parameter. Null for any other value.
 * @param isExact whether it is surely one of them, and none of them has escaped
 */
record Held(Kind kind, @Nullable Object group, boolean isExact) implements Value {
  enum Kind {
    ONE_WORD,
    TWO_WORDS,
    /** The verifier lets no code read it. */
    UNUSABLE,
    /** It may be of several groups, which have all been given up. */
    MIXED
  }

  static final Held OTHER = new Held(Kind.ONE_WORD, null, false);
  static final Held WIDE = new Held(Kind.TWO_WORDS, null, false);
  static final Held UNUSABLE = new Held(Kind.UNUSABLE, null, false);
  static final Held MIXED = new Held(Kind.MIXED, null, false);

  static Held exactly(Object group) {
    return new Held(Kind.ONE_WORD, group, true);
  }

  Held vague() {
    return isExact ? new Held(kind, group, false) : this;
  }

  boolean isOf(@Nullable Object other) {
    return group != null && group.equals(other);
  }

  Held join(Held other) {
    if (equals(other)) {
      return this;
    } else if (kind == Kind.UNUSABLE
        || other.kind == Kind.UNUSABLE
        || getSize() != other.getSize()) {
      return UNUSABLE;
    } else if (kind == Kind.MIXED || other.kind == Kind.MIXED) {
      return MIXED;
    } else if (group == null || other.group == null) {
      return (group == null ? other : this).vague();
    }
    return isOf(other.group) ? vague() : MIXED;
  }

  @Override
  public int getSize() {
    return kind == Kind.TWO_WORDS ? 2 : 1;
  }
}
