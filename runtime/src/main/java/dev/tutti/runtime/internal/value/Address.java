package dev.tutti.runtime.internal.value;

import org.jspecify.annotations.Nullable;

/** Where a reference to a node leads. */
public interface Address {
  /** Returns the node, or null for what {@code Sim.after} returned. */
  @Nullable Object node();

  int id();
}
