package dev.tutti.programs.internal.rewrite;

import java.lang.reflect.Constructor;
import java.lang.reflect.Method;

/** What becomes of a call. */
sealed interface Treatment {
  Treatment KEPT = new Kept();

  record Kept() implements Treatment {}

  record Refused() implements Treatment {}

  /** Goes to a static method, unless {@code isOverridable} and the receiver's class is its own. */
  record Redirected(Method standIn, boolean isOverridable) implements Treatment {}

  /** Makes a subclass, by its constructor with the same parameters. */
  record Subclassed(Constructor<?> constructor) implements Treatment {}

  /** Goes to the overload that takes what {@code supplier} makes of the arguments. */
  record Supplied(Method supplier) implements Treatment {}
}
