package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.event.TimerTable;
import org.jspecify.annotations.Nullable;

/**
 * Files timers as events. One that is put off or cancelled keeps its event, which finds that out
 * when it comes up. The event's two words are the timer's number and the order of its arming.
 */
final class LazyTimers {
  private final Worker worker;

  /** Events filed here, spent ones included, less those that came up or were dropped here. */
  long eventCount;

  LazyTimers(Worker worker) {
    this.worker = worker;
  }

  void set(TimerState timer, NodeState owner) {
    timer.settings = (byte) Math.min(2, timer.settings + 1);
    if (timer.index == TimerState.UNLISTED || timer.deadline < timer.filedTime) {
      file(timer, owner);
    }
  }

  /**
   * Lets go of a timer that was set only once, as most are, so that it and all that its action
   * holds die young. One that is set again and again stays, since its event will serve the next
   * setting.
   */
  static void cancelled(TimerState timer, NodeState owner) {
    if (timer.settings == 1 && timer.index != TimerState.UNLISTED) {
      owner.timers().unlist(timer);
    }
  }

  /** Takes a timer's event at its time, and returns the timer if it is to fire now. */
  @Nullable TimerState comeUp(NodeState owner, long[] words, int at) {
    eventCount--;
    TimerState timer = armedTimerOf(owner, words, at);
    if (timer == null) {
      return null;
    }
    if (timer.order != timer.filedOrder) {
      file(timer, owner);
      return null;
    }
    owner.timers().unlist(timer);
    return timer;
  }

  /** Returns whether a timer still wants this event. If not, the caller must drop it. */
  boolean keeps(NodeState owner, long[] words, int at) {
    boolean wanted = armedTimerOf(owner, words, at) != null;
    eventCount -= wanted ? 0 : 1;
    return wanted;
  }

  private void file(TimerState timer, NodeState owner) {
    eventCount++;
    owner.timers().list(timer);
    timer.filedTime = timer.deadline;
    timer.filedOrder = timer.order;
    EventBlock block =
        worker.file(
            timer.deadline,
            Header.origin(owner.id, Route.NO_LINK, Context.TIMER),
            Header.address(timer.order, 2, owner.id));
    block.put(0, timer.index);
    block.put(1, timer.order);
  }

  private static @Nullable TimerState armedTimerOf(NodeState owner, long[] words, int at) {
    TimerTable table = owner.timers();
    TimerState timer = table.get((int) words[at + Header.WORDS]);
    if (timer == null || timer.filedOrder != words[at + Header.WORDS + 1]) {
      return null;
    }
    if (!timer.armed) {
      table.unlist(timer);
      return null;
    }
    return timer;
  }
}
