package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.trace.Tracer;
import org.jspecify.annotations.Nullable;

/** The worker of a run with {@code --trace}. Until it is loaded, the JIT knows of no override. */
final class TracingWorker extends Worker {
  private final Tracer tracer;

  private TracingWorker(Kit kit, NodeState initial, Layout layout, Tracer tracer) {
    super(kit, initial, layout);
    this.tracer = tracer;
  }

  /** Verifying a caller of the constructor would load this class in every run. */
  static Worker of(Kit kit, NodeState initial, Layout layout, Tracer tracer) {
    return new TracingWorker(kit, initial, layout, tracer);
  }

  @Override
  protected void runHandler(
      NodeState target, long time, int sender, int handler, @Nullable Object part) {
    tracer.handler(this, target, time, sender, handler, part);
    super.runHandler(target, time, sender, handler, part);
  }

  @Override
  protected void runTimer(NodeState target, TimerState timer) {
    tracer.timer(this, target, timer);
    super.runTimer(target, timer);
  }
}
