package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.StandIn;

/**
 * Implemented by each generated link class. Its instances are made without running a constructor,
 * so its fields have no initializers.
 */
public interface LinkProxy extends StandIn {
  @Override
  Route tuttiRoute();

  void tuttiBind(Route route);
}
