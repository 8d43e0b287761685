package dev.tutti.runtime.internal.event;

import java.util.Arrays;

/**
 * One thread's stand-ins for {@code Sim.after}, for one class of target. Each call within an event
 * gets its own, so calls may nest or interleave; the next event uses them again.
 */
final class DelayedRoutes {
  private static final int MOST_KEPT = 4096;

  private final Dispatcher dispatcher;
  private Route[] routes = {};
  private int used;
  private long event = -1;

  DelayedRoutes(Dispatcher dispatcher) {
    this.dispatcher = dispatcher;
  }

  Route take(long currentEvent) {
    int next = event == currentEvent ? used : 0;
    Route route = next < routes.length ? routes[next] : another(next);
    event = currentEvent;
    used = next + 1;
    route.validUntil = currentEvent;
    return route;
  }

  private Route another(int next) {
    if (next >= MOST_KEPT) {
      return new Route(dispatcher, null);
    }
    routes = Arrays.copyOf(routes, Math.max(1, 2 * next));
    for (int i = next; i < routes.length; i++) {
      routes[i] = new Route(dispatcher, null);
    }
    return routes[next];
  }
}
