package dev.tutti.runtime.internal.progress;

import dev.tutti.runtime.Time;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Shows how far a run is: as a bar on a terminal, and elsewhere as a line now and then. */
public final class Progress {
  private static final double FIRST_BAR_SECONDS = 0.5;
  private static final double FIRST_LINE_SECONDS = 10;
  private static final double MOST_SECONDS_BETWEEN_LINES = 600;
  private static final double STUCK_SECONDS = 5;

  private final PrintStream messages;
  private final @Nullable StatusLine status;
  private final Pace pace;
  private double elapsed;
  private double nextLine = FIRST_LINE_SECONDS;
  private long clocks = -1;
  private double stillFor;
  private double nextComplaint = STUCK_SECONDS;
  private boolean ended;

  Progress(PrintStream messages, @Nullable StatusLine status, OptionalLong stop) {
    this.messages = messages;
    this.status = status;
    this.pace = new Pace(stop);
  }

  /** On a terminal, replaces {@code System.err} with a stream that moves the bar aside. */
  public static Progress onStandardError(OptionalLong stop) {
    StatusLine status = Terminal.showsErrors() ? new StatusLine(System.err) : null;
    if (status != null) {
      System.setErr(new PrintStream(status.guard(System.err), true, Terminal.errorCharset()));
    }
    return new Progress(System.err, status, stop);
  }

  /** Returns standard output in a form that the bar does not garble. */
  public OutputStream guard(OutputStream output) {
    return status != null && Terminal.mayShowOutput() ? status.guard(output) : output;
  }

  /** Takes the time at which the run's first event may come. */
  public synchronized void startAt(long time) {
    pace.startAt(time);
  }

  /** Takes a reading, {@code seconds} after the one before. */
  public synchronized void update(Reading reading, double seconds) {
    if (ended) {
      return;
    }
    elapsed += seconds;
    pace.add(reading, seconds);
    watchForStandstill(reading, seconds);
    if (status != null && elapsed >= FIRST_BAR_SECONDS) {
      status.show(pace.bar());
    } else if (status == null && elapsed >= nextLine) {
      messages.println("progress after " + Pace.duration(elapsed) + ": " + pace.text());
      nextLine = elapsed + Math.min(MOST_SECONDS_BETWEEN_LINES, elapsed);
    }
  }

  private void watchForStandstill(Reading reading, double seconds) {
    long seen = reading.settingUp() ? -1 : reading.clocks();
    if (seen != clocks) {
      clocks = seen;
      stillFor = 0;
      nextComplaint = STUCK_SECONDS;
      return;
    }
    // A longer gap means that this thread stood still as well, as after Ctrl-Z.
    stillFor += Math.min(1, seconds);
    if (stillFor >= nextComplaint) {
      nextComplaint *= 3;
      messages.println(
          (reading.settingUp() ? "note" : "warning")
              + ": simulated time has been stuck at "
              + Time.format(reading.time())
              + " for "
              + Pace.duration(stillFor)
              + ": "
              + Whereabouts.describe(reading.settingUp()));
    }
  }

  /** Clears the bar for good. */
  public synchronized void end() {
    ended = true;
    if (status != null) {
      status.clear();
    }
  }
}
