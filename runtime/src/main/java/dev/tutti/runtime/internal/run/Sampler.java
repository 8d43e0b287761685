package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.Sampled;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.record.Shard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The context of {@link Sampled#sample}: a node's, but one that can only report. */
final class Sampler extends Context {
  Sampler(Shard shard, NodeState initial) {
    super(shard, initial);
  }

  /** Samples the nodes in id order, and stops at the first that fails. */
  void sample(List<NodeState> nodes, long since, long time) {
    enter();
    now = time;
    for (NodeState state : nodes) {
      if (state.object instanceof Sampled sampled && failure == null) {
        node = state;
        try {
          sampled.sample(since);
        } catch (RuntimeException | Error thrown) {
          fail("sample", thrown);
        }
      }
    }
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    throw onlyReports();
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    throw onlyReports();
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    throw onlyReports();
  }

  private static IllegalStateException onlyReports() {
    return new IllegalStateException(
        "A sample must not change the run, so it cannot send an event or touch an alarm");
  }
}
