package dev.tutti.runtime.internal.barrier;

import org.jspecify.annotations.Nullable;

/** Takes the calls of {@link Barriers}. Nulls come from code that is about to throw. */
interface Listener {
  /** For the threads that are not running a followed event. */
  Listener NONE = new Listener() {};

  default void node(@Nullable Object node) {}

  default void linkField(@Nullable Object holder) {}

  default void store(@Nullable Object holder, @Nullable Object value) {}

  default void storeStatic(@Nullable Object value) {}

  default void refill(@Nullable Object container) {}

  default void view(@Nullable Object view, @Nullable Object backing) {}

  default void made(@Nullable Object object) {}

  default void library(Object receiver) {}

  default void function(Object function) {}

  default void blind(String reason) {}
}
