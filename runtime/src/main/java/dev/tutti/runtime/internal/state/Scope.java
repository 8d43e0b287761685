package dev.tutti.runtime.internal.state;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** Decides how far an image reaches. */
@FunctionalInterface
public interface Scope {
  /** Everything, but only a reference to each known object. */
  Scope ALL_BUT_KNOWN = (holder, field, value) -> Reach.REFER;

  enum Reach {
    /** Writes the contents. If the object is known, they overwrite those of the reader's. */
    FOLLOW,
    /** The same, but of a known object only which one it is. */
    REFER,
    /** Leaves the field out: null in a new object, and unchanged in a known one. */
    OMIT
  }

  /**
   * Judges one reference that is not null.
   *
   * @param holder null for a root, and the class for a static field
   * @param field null for a root or an element of an array
   */
  Reach of(@Nullable Object holder, @Nullable Field field, Object value);
}
