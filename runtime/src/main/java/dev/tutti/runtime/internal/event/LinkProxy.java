package dev.tutti.runtime.internal.event;

/**
 * Implemented by each generated link class. Its instances are made without running a constructor,
 * so its fields have no initializers.
 */
public interface LinkProxy {
  Route tuttiRoute();

  void tuttiBind(Route route);
}
