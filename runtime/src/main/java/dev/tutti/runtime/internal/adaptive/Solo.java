package dev.tutti.runtime.internal.adaptive;

import org.jspecify.annotations.Nullable;

/** Runs a round on the planning thread alone. */
final class Solo {
  /** Reading the clock would show in small rounds, so only some are timed. */
  private static final int ROUNDS_PER_SAMPLE = 17;

  private final Worker worker;
  private final Round round;
  private final @Nullable CostTrace trace;
  private int untilSample;

  /** What the worker's count would have gained in the rounds that were not timed. */
  long untimedMessagingNanos;

  Solo(Worker worker, Round round, @Nullable CostTrace trace) {
    this.worker = worker;
    this.round = round;
    this.trace = trace;
  }

  /** Runs the due bundles, and clears their bits. */
  void run(long[] due) {
    worker.begin(round);
    boolean timed = ++untilSample == ROUNDS_PER_SAMPLE || trace != null;
    for (int word = 0; word < due.length; word++) {
      for (long flags = due[word]; flags != 0; flags &= flags - 1) {
        int bundle = word * Long.SIZE + Long.numberOfTrailingZeros(flags);
        if (timed) {
          runTimed(bundle);
        } else {
          worker.run(round, bundle);
        }
      }
      due[word] = 0;
    }
    if (timed) {
      untilSample = 0;
      if (trace != null) {
        trace.roundEnded();
      }
    }
  }

  private void runTimed(int bundle) {
    long messaging = worker.messagingNanos;
    long events = worker.events;
    long nanos = worker.runTimed(round, bundle);
    if (trace != null) {
      trace.ran(bundle, nanos, worker.events - events);
    } else {
      untimedMessagingNanos += (ROUNDS_PER_SAMPLE - 1) * (worker.messagingNanos - messaging);
    }
  }
}
