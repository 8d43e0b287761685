package dev.tutti.programs.internal.machine;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadInfo;
import java.lang.management.ThreadMXBean;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Looks, from the kernel's thread, at a machine that is slow to give the baton back. It catches
 * what counting cannot: a strand that blocks for real, or spins inside the JDK.
 */
final class Watchdog {
  static final long PERIOD_NANOS = 100_000_000;

  /** Class initialization shows no owner, so only a long standstill gives it away. */
  private static final int LOOKS_AT_INITIALIZER = 30;

  private final ThreadMXBean threads = ManagementFactory.getThreadMXBean();
  private final Machine machine;
  private long looks;
  private long lastTurn = -1;
  private long lastProcessorTime;
  private int stillLooks;

  Watchdog(Machine machine) {
    this.machine = machine;
  }

  /** Returns a report if the strand that has the baton should be given up. Call once a period. */
  @Nullable String look(Strand strand, long turn) {
    long processorTime = threads.getThreadCpuTime(strand.carrier.getId());
    stillLooks =
        turn == lastTurn && processorTime - lastProcessorTime < PERIOD_NANOS / 200
            ? stillLooks + 1
            : 0;
    lastTurn = turn;
    lastProcessorTime = processorTime;
    Strand holder = stillLooks > 0 ? holderOfRealLock(strand) : null;
    if (holder != null) {
      return Reports.headline(strand, "cannot go on")
          + " A thread waits while the JDK holds a lock for it, and another needs that lock,"
          + " which cannot be simulated.\n"
          + Reports.describe(strand, "needs the lock")
          + "\n"
          + Reports.describe(holder, "holds it");
    }
    // Counting looks, not time, forgives a process that was suspended.
    Duration limit = machine.patience().wallTime();
    if (++looks * PERIOD_NANOS > limit.toNanos()) {
      return Reports.spin(
          strand,
          "is running, and the host has been busy for " + limit.toSeconds() + " s of real time");
    }
    return null;
  }

  private @Nullable Strand holderOfRealLock(Strand blocked) {
    ThreadInfo info = threads.getThreadInfo(blocked.carrier.getId());
    if (info == null) {
      return null;
    }
    for (Thread thread : machine.carriers()) {
      if (thread != blocked.carrier
          && thread.getState() == Thread.State.WAITING
          && thread instanceof Strand.Carrier other
          && (other.getId() == info.getLockOwnerId()
              || (stillLooks >= LOOKS_AT_INITIALIZER && isInitializing(other)))) {
        return other.strand;
      }
    }
    return null;
  }

  private static boolean isInitializing(Thread thread) {
    return Arrays.stream(thread.getStackTrace())
        .anyMatch(frame -> frame.getMethodName().equals("<clinit>"));
  }
}
