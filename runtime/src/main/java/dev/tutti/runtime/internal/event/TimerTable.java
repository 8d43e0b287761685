package dev.tutti.runtime.internal.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers a node's timers, so that a flat event can name one. */
public final class TimerTable {
  private @Nullable TimerState[] timers = new TimerState[2];
  private int[] free = new int[2];
  private int used;
  private int freeCount;

  public void list(TimerState timer) {
    if (timer.index != TimerState.UNLISTED) {
      return;
    }
    if (freeCount == 0 && used == timers.length) {
      timers = Arrays.copyOf(timers, 2 * used);
      free = new int[2 * used];
    }
    timer.index = freeCount == 0 ? used++ : free[--freeCount];
    timers[timer.index] = timer;
  }

  public void unlist(TimerState timer) {
    timers[timer.index] = null;
    free[freeCount++] = timer.index;
    timer.index = TimerState.UNLISTED;
  }

  public @Nullable TimerState get(int index) {
    return timers[index];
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
    Arrays.fill(timers, null);
    used = 0;
    freeCount = 0;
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
