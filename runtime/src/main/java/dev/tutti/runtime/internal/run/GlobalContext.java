package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.barrier.Barriers;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.record.Shard;
import dev.tutti.runtime.internal.topology.Nodes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The context of global events. What they send waits here until the topology is known. */
final class GlobalContext extends Context {
  private final Nodes nodes;
  private final Kernel kernel;
  private final List<Event> sent = new ArrayList<>();

  GlobalContext(Shard shard, NodeState self, Nodes nodes, Kernel kernel) {
    super(shard, self);
    this.nodes = nodes;
    this.kernel = kernel;
  }

  void handOver() {
    sent.forEach(kernel::add);
    sent.clear();
    // Lets Sim.after use its stand-ins again.
    events++;
  }

  @Override
  protected Route directTo(Object target) {
    NodeState state = nodes.require(target, "In a global event, the target of Sim.after");
    return direct(state.dispatcher, state.id, null);
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    Event event = Event.blank(time, node.id, order, route, handler, words, attachment);
    sent.add(event);
    return event.arguments();
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    throw new AssertionError("Alarm.set refuses global events");
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    // The node lets go of the action, and of any link that it has captured.
    Barriers.store(owner.object, null);
    kernel.cancel(timer, owner);
  }
}
