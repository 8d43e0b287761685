package dev.tutti.runtime.internal.kernel;

import dev.tutti.runtime.Sampled;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.record.Shard;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The context of {@link Sampled#sample}: a node's, but one that can only report. */
public final class Sampler extends Context {
  public Sampler(Shard shard, NodeState initial) {
    super(shard, initial);
  }

  /**
   * Samples the nodes in id order, and stops at the first that fails.
   *
   * @param areAll whether no other process has rows that must come between these nodes'
   */
  public void sample(List<NodeState> nodes, boolean areAll, long since, long time, boolean last) {
    enter();
    now = time;
    for (NodeState state : nodes) {
      if (state.object instanceof Sampled sampled && failure == null) {
        node = state;
        sample(sampled, since, last);
        // Or the rows of a large model would all be in memory at once.
        if (areAll && shard.hasNotes()) {
          shard.recorder().release(Long.MAX_VALUE);
        }
      }
    }
  }

  private void sample(Sampled sampled, long since, boolean last) {
    long randomPosition = node.randomPosition();
    try {
      if (last) {
        sampled.sampleLast(since);
      } else {
        sampled.sample(since);
      }
      if (node.randomPosition() != randomPosition) {
        throw onlyReports("draw a random number");
      }
    } catch (RuntimeException | Error thrown) {
      fail("sample", thrown);
    }
  }

  @Override
  public void request(GlobalRequest request) {
    throw onlyReports("ask for a global event");
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    throw onlyReports("send an event");
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    throw onlyReports("set an alarm");
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    throw onlyReports("cancel an alarm");
  }

  private static IllegalStateException onlyReports(String deed) {
    return new IllegalStateException("A sample must not change the run, so it cannot " + deed);
  }
}
