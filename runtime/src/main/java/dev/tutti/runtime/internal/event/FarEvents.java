package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.SimulationException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What one node has set or sent for a time past the end of time. No kernel hears of these: they
 * only keep a run from finishing, which is an error once nothing else is left.
 */
public final class FarEvents {
  /** The delay of what is not meant to come at all. */
  public static final long NEVER = Long.MAX_VALUE;

  /**
   * What {@code Time} makes of a time that no long holds. It is odd, since a model may have its own
   * use for the very last times.
   */
  public static final long TOO_LONG = Long.MAX_VALUE - 1009;

  /** One that the clock would reach if it could, with the time at which it was set or sent. */
  record Due(String what, long since) {}

  private final List<TimerState> timers = new ArrayList<>(1);

  /** For each timer; null if it is never to come. */
  private final List<@Nullable Due> dues = new ArrayList<>(1);

  /** The first event of those that were sent, none of which can be taken back. */
  private @Nullable Due sent;

  void add(TimerState timer, long now, boolean never) {
    timer.farIndex = timers.size();
    timers.add(timer);
    dues.add(never ? null : new Due("a timer", now));
  }

  void remove(TimerState timer) {
    int last = timers.size() - 1;
    timers.get(last).farIndex = timer.farIndex;
    timers.set(timer.farIndex, timers.get(last));
    dues.set(timer.farIndex, dues.get(last));
    timers.remove(last);
    dues.remove(last);
    timer.farIndex = TimerState.UNLISTED;
  }

  void addEvent(String what, long now) {
    sent = sent == null ? new Due(what, now) : sent;
  }

  List<Runnable> actions() {
    return timers.stream().map(timer -> timer.action).toList();
  }

  /**
   * Returns the failure of a run that has nothing left but what this node has here, if anything.
   */
  Optional<SimulationException> asFailure(NodeState owner) {
    Due due = sent != null ? sent : dues.stream().filter(Objects::nonNull).findFirst().orElse(null);
    if (due == null) {
      return Optional.empty();
    }
    Resolution resolution = Resolution.current();
    String maker =
        owner.id == NodeState.GLOBAL
            ? "a global event"
            : "node " + owner.id + " (" + owner.object.getClass().getSimpleName() + ")";
    return Optional.of(
        new SimulationException(
            ("Nothing is left to run but %s, which %s scheduled at %s for past the end of time."
                    + " End the run sooner, as with --stop, or give the model a coarser tick, as"
                    + " with @Model(resolution = \"1ms\").")
                .formatted(due.what(), maker, resolution.format(due.since())),
            new Overflow("Time overflow: its time is not within " + resolution.longest())));
  }

  /** Has no stack, since the code that was at fault has long returned. */
  private static final class Overflow extends ArithmeticException {
    private static final long serialVersionUID = 1L;

    Overflow(String message) {
      super(message);
      setStackTrace(new StackTraceElement[0]);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The class's name would tell a user nothing.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
