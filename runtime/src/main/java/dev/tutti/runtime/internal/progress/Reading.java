package dev.tutti.runtime.internal.progress;

import dev.tutti.runtime.internal.event.Context;
import java.util.List;

/**
 * A glance at a run from another thread, so the figures may lag.
 *
 * @param clocks the sum of every thread's time, which changes while any of them gets on
 */
public record Reading(boolean settingUp, long time, long clocks, long events) {
  public static Reading of(boolean settingUp, Context global, List<? extends Context> workers) {
    long time = global.now;
    long clocks = time;
    long events = 0;
    for (Context worker : workers) {
      time = Math.max(time, worker.now);
      clocks += worker.now;
      events += worker.events;
    }
    return new Reading(settingUp, time, clocks, events);
  }
}
