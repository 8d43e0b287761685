package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a handler threw, and where. */
public record Failure(long time, NodeState node, String handler, Throwable cause) {
  /** Does not depend on the order in which threads came upon the failures. */
  public static final Comparator<Failure> EARLIEST =
      Comparator.comparingLong(Failure::time).thenComparingInt(failure -> failure.node().id);

  public static @Nullable Failure earliestOf(List<? extends Context> contexts) {
    Failure earliest = null;
    for (Context context : contexts) {
      Failure seen = context.failure;
      if (seen != null && (earliest == null || EARLIEST.compare(seen, earliest) < 0)) {
        earliest = seen;
      }
    }
    return earliest;
  }

  public SimulationException asException() {
    String type = node.dispatcher.type().getSimpleName();
    return new SimulationException(
        "Node " + node.id + " (" + type + ") failed at " + Time.format(time) + " in " + handler,
        cause);
  }
}
