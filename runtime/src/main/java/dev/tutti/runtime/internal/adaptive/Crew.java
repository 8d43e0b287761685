package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.SimThread;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/** The threads that share a round. The planning thread is the first of them. */
final class Crew {
  private final Worker[] workers;
  private final Round round;
  private final LoadEstimate estimate;
  private final Gate gate;
  private final int spareCores = Math.max(1, Runtime.getRuntime().availableProcessors() - 1);
  private Scheduler scheduler;
  private boolean started;
  private volatile @Nullable Throwable crash;

  /** How long the planning thread has waited for the others. */
  long waitedNanos;

  Crew(Worker[] workers, Round round, LoadEstimate estimate, Layout layout) {
    this.workers = workers;
    this.round = round;
    this.estimate = estimate;
    this.gate = new Gate(workers.length);
    this.scheduler = new Scheduler(layout.bundleCount, layout.lpCount, workers.length);
  }

  void relayout(Layout layout) {
    scheduler = new Scheduler(layout.bundleCount, layout.lpCount, workers.length);
  }

  /** Runs the due bundles of the round, and returns when all are done. */
  void run(long[] due, int dueCount, boolean everyThread) {
    if (!started) {
      started = true;
      for (int i = 1; i < workers.length; i++) {
        int helper = i;
        new SimThread("tutti-" + helper, () -> help(helper)).start();
      }
    }
    if (estimate == LoadEstimate.EVENTS && scheduler.sortsNext()) {
      countPendingEvents(due);
    }
    scheduler.plan(due);
    if (everyThread) {
      gate.rotate();
    }
    gate.open(Math.min(dueCount - 1, everyThread ? workers.length : spareCores));
    work(0);
    long finished = System.nanoTime();
    gate.closeAndAwait();
    waitedNanos += System.nanoTime() - finished;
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
    for (int bundle; (bundle = scheduler.claim(thread)) != Scheduler.DONE; ) {
      long nanos = worker.runTimed(round, bundle);
      if (estimate == LoadEstimate.TIME) {
        scheduler.estimate(bundle, nanos);
      }
    }
    worker.outbox.promoteNextSlots();
  }

  private void countPendingEvents(long[] due) {
    BitSet bundles = BitSet.valueOf(due);
    for (int bundle = bundles.nextSetBit(0); bundle >= 0; bundle = bundles.nextSetBit(bundle + 1)) {
      long events = 0;
      for (int i = 0; i < round.sourceCount; i++) {
        for (Chunk c = round.sources[i].peek(round.slot, bundle); c != null; c = c.previous) {
          // As if the chunk's events were all as long as its first.
          events += c.size / Header.length(c.words[2]);
        }
      }
      scheduler.estimate(bundle, events);
    }
  }
}
