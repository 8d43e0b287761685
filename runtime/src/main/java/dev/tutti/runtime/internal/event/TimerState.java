package dev.tutti.runtime.internal.event;

import org.jspecify.annotations.Nullable;

/** The state behind an {@code Alarm}. */
public final class TimerState {
  public static final int UNLISTED = -1;

  public final Runnable action;
  public @Nullable NodeState owner;
  public boolean armed;

  /** How often a kernel has been given it, up to 2. */
  public byte settings;

  public long deadline;

  /** The send order of the latest arming. */
  public long order;

  /** The place in the owner's {@link TimerTable}, held while a kernel has an entry for it. */
  public int index = UNLISTED;

  /** The time and order of that entry, which lag behind when the timer has been put off. */
  public long filedTime;

  public long filedOrder;

  /** The place among the owner's {@link FarEvents}, while it is set but not armed. */
  int farIndex = UNLISTED;

  public TimerState(Runnable action) {
    this.action = action;
  }

  public boolean isSet() {
    return armed || farIndex != UNLISTED;
  }
}
