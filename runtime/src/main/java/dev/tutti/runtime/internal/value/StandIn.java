package dev.tutti.runtime.internal.value;

/** An object of a node's class that only leads to the node. */
public interface StandIn {
  Address tuttiRoute();
}
