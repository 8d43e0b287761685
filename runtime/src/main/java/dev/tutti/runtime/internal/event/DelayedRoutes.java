package dev.tutti.runtime.internal.event;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * One thread's stand-ins for {@code Sim.after}, a row for each class of target. Each call within an
 * event gets its own, so calls may nest or interleave; the next event uses them again.
 */
final class DelayedRoutes {
  private static final int MOST_KEPT = 4096;

  /** The first of each row, by the dispatcher's index. Most events need no other. */
  private @Nullable Route[] firsts = {};

  private Row[] rows = {};

  private static final class Row {
    Route[] routes = {};
    int used;
    long event = -1;
  }

  /** Takes {@code dispatcher.index} too, which spares the common case a load. */
  Route take(Dispatcher dispatcher, int index, long event) {
    Route route = index < firsts.length ? firsts[index] : null;
    if (route == null || route.validUntil == event) {
      route = route == null ? addRow(dispatcher) : another(dispatcher, rows[index], event);
    }
    route.validUntil = event;
    return route;
  }

  void prepare(Dispatcher dispatcher) {
    if (dispatcher.index >= firsts.length || firsts[dispatcher.index] == null) {
      addRow(dispatcher).validUntil = -1;
    }
  }

  private Route addRow(Dispatcher dispatcher) {
    int length = Math.max(firsts.length, dispatcher.index + 1);
    firsts = Arrays.copyOf(firsts, length);
    rows = Arrays.copyOf(rows, length);
    rows[dispatcher.index] = new Row();
    Route first = new Route(dispatcher, null);
    firsts[dispatcher.index] = first;
    return first;
  }

  private static Route another(Dispatcher dispatcher, Row row, long event) {
    int next = row.event == event ? row.used : 0;
    row.event = event;
    row.used = next + 1;
    if (next >= MOST_KEPT) {
      return new Route(dispatcher, null);
    }
    if (next == row.routes.length) {
      row.routes = Arrays.copyOf(row.routes, Math.max(1, 2 * next));
      for (int i = next; i < row.routes.length; i++) {
        row.routes[i] = new Route(dispatcher, null);
      }
    }
    return row.routes[next];
  }
}
