package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.progress.Progress;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The thread that follows the wall clock: it asks for pauses, and updates the progress. */
final class Ticker {
  static final long PERIOD_NANOS = 500_000_000;

  /**
   * Pauses come often at first, so that the JIT has seen one when it compiles the loop of rounds.
   */
  private static final long FIRST_PERIOD_NANOS = 10_000_000;

  private final Run run;
  private final @Nullable Progress progress;
  private final Thread thread = new Thread(this::tick, "tutti-ticker");
  private volatile boolean stopped;

  Ticker(Run run, @Nullable Progress progress) {
    this.run = run;
    this.progress = progress;
  }

  void start() {
    thread.setDaemon(true);
    thread.start();
  }

  void stop() {
    stopped = true;
    LockSupport.unpark(thread);
    if (progress != null) {
      progress.end();
    }
  }

  private void tick() {
    long period = FIRST_PERIOD_NANOS;
    long updated = System.nanoTime();
    boolean started = false;
    while (!stopped) {
      LockSupport.parkNanos(period);
      run.controls.requestPause();
      period = run.isSettingUp() ? period : Math.min(PERIOD_NANOS, period + period / 4);
      if (progress != null && !started && !run.isSettingUp()) {
        started = true;
        progress.startAt(run.resumedAt);
      }
      long now = System.nanoTime();
      if (progress != null && now - updated >= PERIOD_NANOS) {
        try {
          progress.update(run.reading(), (double) (now - updated) / 1e9);
        } catch (OutOfMemoryError | InternalError | LinkageError fullHeap) {
          // The run's own thread reports that.
          return;
        }
        updated = now;
      }
    }
  }
}
