package dev.tutti.runtime.internal.kernel;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.topology.GraphChange;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Runs the nodes' events between global events. Every method is called on the run's own thread. The
 * order at each node is fixed: time, sending node, link, send order.
 */
public interface Kernel extends AutoCloseable {
  /** Takes the nodes and links as a global event at {@code now} has left them. */
  void rewire(List<NodeState> nodes, LinkGraph graph, long now);

  /** Does the same from the difference, or returns false if it needs {@link #rewire} after all. */
  default boolean amend(List<NodeState> nodes, GraphChange change, long now) {
    return false;
  }

  /** Takes an event that a global event sent. */
  void add(Event event);

  /** Takes note that a global event cancelled a timer. */
  void cancel(TimerState timer, NodeState owner);

  /**
   * Runs events before {@code limit}. It stops early once there are notes to release, a handler has
   * failed or the {@link Controls} ask for it, but only where all events up to some time have run
   * and none after it.
   *
   * @return whether it is known that no event before {@code limit} is left
   */
  boolean advance(long limit);

  /** Files the timers that are set at nodes which have come out of an image. */
  void adoptTimers(List<NodeState> nodes);

  /** Shows the events that are still to run, timers aside, in no particular order. */
  void forEachPending(Consumer<Event> action);

  /** Brings the state of all nodes into this process, until the next {@link #advance}. */
  default void gather() {}

  /** Returns the nanoseconds spent on moving nodes between ranks for {@link #gather}, and back. */
  default long movingNanos() {
    return 0;
  }

  /** Samples the nodes that are in other processes, and returns the rest. */
  default List<NodeState> sampleElsewhere(List<NodeState> nodes, long since, long time) {
    return nodes;
  }

  /** Returns whether any event or timer is still to run. */
  boolean hasEvents();

  /** Returns a time before which no event is left, once {@link #advance} has reached its limit. */
  long nextTime();

  /** Returns the time of the latest event that has run. */
  long latestTime();

  List<? extends Context> contexts();

  KernelReport report();

  /** Returns how the nodes are divided now, if they are. */
  Optional<Partition> partition();

  @Override
  void close();
}
