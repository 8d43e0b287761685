package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.SimThread;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The threads that share a round. The planning thread is the first of them. */
final class Crew {
  private final Worker[] workers;
  private final Round round;
  private final Tuning tuning;
  private final Gate gate;
  private final int spareCores = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
  private Schedule schedule;
  private boolean started;
  private volatile @Nullable Throwable crash;

  /** How long the planning thread has waited for the others. */
  long waitedNanos;

  /** How long the shared rounds have taken. */
  long sharedNanos;

  Crew(Worker[] workers, Round round, Tuning tuning, Layout layout) {
    this.workers = workers;
    this.round = round;
    this.tuning = tuning;
    this.gate = new Gate(workers.length);
    this.schedule = scheduleFor(layout, tuning);
  }

  void relayout(Layout layout) {
    schedule = scheduleFor(layout, tuning);
  }

  private static Schedule scheduleFor(Layout layout, Tuning tuning) {
    return tuning.isFixed()
        ? new FixedSchedule(layout.bundling.partOfBundle(), tuning.threads())
        : new Scheduler(layout.bundleCount, layout.partition.lpCount(), tuning.threads());
  }

  /** Runs the due bundles, and clears their bits. */
  @SuppressWarnings("ThreadPriorityCheck") // The thread that it waits for may need the core.
  void run(long[] due, int dueCount) {
    long began = System.nanoTime();
    if (!started) {
      started = true;
      for (int i = 1; i < workers.length; i++) {
        int helper = i;
        new SimThread("tutti-" + helper, () -> help(helper)).start();
      }
    }
    schedule.plan(due);
    if (tuning.alwaysShares()) {
      gate.rotate();
    }
    int helpers = Math.min(dueCount - 1, tuning.alwaysShares() ? workers.length : spareCores);
    gate.open(tuning.isFixed() ? workers.length : helpers);
    schedule.lookAhead();
    work(0);
    long finished = System.nanoTime();
    while (schedule.awaitsOthers() && crash == null) {
      Thread.yield();
    }
    gate.closeAndAwait();
    long ended = System.nanoTime();
    waitedNanos += ended - finished;
    sharedNanos += ended - began;
    Arrays.fill(due, 0);
    Throwable thrown = crash;
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown != null) {
      throw new IllegalStateException("A thread of the kernel failed", thrown);
    }
  }

  void shutDown() {
    gate.shutDown();
  }

  private void help(int helper) {
    workers[helper].enter();
    long lastRound = 0;
    while ((lastRound = gate.enter(helper, lastRound)) != Gate.SHUT_DOWN) {
      try {
        work(helper);
      } catch (RuntimeException | Error e) {
        crash = e;
      } finally {
        gate.leave();
      }
    }
  }

  private void work(int thread) {
    Worker worker = workers[thread];
    worker.begin(round);
    for (int bundle; (bundle = schedule.claim(thread)) != Schedule.DONE; ) {
      long nanos = worker.runTimed(round, bundle);
      if (tuning.estimate() == LoadEstimate.TIME) {
        schedule.estimate(bundle, nanos);
      } else if (tuning.estimate() == LoadEstimate.EVENTS) {
        schedule.estimate(bundle, worker.batchSize());
      }
    }
    worker.outbox.promoteNextSlots();
  }
}
