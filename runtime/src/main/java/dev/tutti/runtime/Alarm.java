package dev.tutti.runtime;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.TimerState;
import java.util.Objects;

/**
 * A timer that runs an action on its node. It can be set again and again without allocating, and
 * putting it off, as a retransmission timeout does, costs next to nothing.
 */
public final class Alarm {
  private final TimerState state;

  /** Makes an alarm that is not set. It belongs to the node whose handler first sets it. */
  public Alarm(Runnable action) {
    state = new TimerState(Objects.requireNonNull(action, "action"));
  }

  /**
   * Makes the action run {@code delay} from now, in place of any time set before. A delay past the
   * end of time is no error until nothing else is left to run, and {@code Long.MAX_VALUE} means
   * never.
   */
  public void set(long delay) {
    Context.inHandler("Alarm.set").setTimer(state, delay);
  }

  /** Keeps the action from running. Does nothing if the alarm is not set. */
  public void cancel() {
    if (state.isSet()) {
      Context.current().cancelTimer(state);
    }
  }

  /** Returns whether the action is still to run. */
  public boolean isSet() {
    return state.isSet();
  }

  /**
   * Returns the time for which the alarm was last set, or the largest long if that is past the end
   * of time.
   */
  public long time() {
    return state.deadline;
  }
}
