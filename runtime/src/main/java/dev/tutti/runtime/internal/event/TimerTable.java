package dev.tutti.runtime.internal.event;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers a node's timers, so that a flat event can name one. */
public final class TimerTable {
  private final List<@Nullable TimerState> timers = new ArrayList<>(2);
  private final IntArrayList free = new IntArrayList(0);

  public void list(TimerState timer) {
    if (timer.index != TimerState.UNLISTED) {
      return;
    }
    if (free.isEmpty()) {
      timer.index = timers.size();
      timers.add(timer);
    } else {
      timer.index = free.popInt();
      timers.set(timer.index, timer);
    }
  }

  public void unlist(TimerState timer) {
    timers.set(timer.index, null);
    free.push(timer.index);
    timer.index = TimerState.UNLISTED;
  }

  public @Nullable TimerState get(int index) {
    return timers.get(index);
  }

  /** Empties the table, and returns the timers that are set. */
  List<TimerState> unlistAll() {
    List<TimerState> armed = new ArrayList<>();
    for (TimerState timer : timers) {
      if (timer != null) {
        timer.index = TimerState.UNLISTED;
        if (timer.armed) {
          armed.add(timer);
        }
      }
    }
    timers.clear();
    free.clear();
    return armed;
  }

  /** In the order of arming: the numbers depend on the kernel. */
  List<Runnable> pendingActions() {
    List<TimerState> armed = new ArrayList<>();
    for (TimerState timer : timers) {
      if (timer != null && timer.armed) {
        armed.add(timer);
      }
    }
    armed.sort(Comparator.comparingLong(timer -> timer.order));
    return armed.stream().map(timer -> timer.action).toList();
  }
}
