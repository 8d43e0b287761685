package dev.tutti.runtime.internal.value;

import org.jspecify.annotations.Nullable;

/** By-value semantics for whatever generated code does not flatten into words. */
public final class Values {
  private Values() {}

  /**
   * Returns a deep copy that keeps cycles and sharing. What can never change is not copied.
   *
   * @throws IllegalArgumentException if the value holds a node, a link, a lambda or the like
   */
  @SuppressWarnings({"unchecked", "NullAway"}) // A copy has its original's type and nullness.
  public static <T extends @Nullable Object> T copy(T value) {
    return value == null ? null : (T) DeepCopy.of(value);
  }

  /** Hashes a value's contents, the same in every run and on every JDK. */
  public static long digest(@Nullable Object value) {
    return new DeepDigest().of(value);
  }
}
