package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.SimulationException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Ends a run, however it stopped: the closing events, the last rows, and what it leaves behind. */
final class Conclusion {
  private final Run run;

  /** The thread that is ending the run. Another takes over if it gets stuck in the model's code. */
  private final AtomicReference<@Nullable Thread> closer = new AtomicReference<>();

  private final AtomicInteger finishersStarted = new AtomicInteger();
  private @Nullable RuntimeException failure;

  Conclusion(Run run) {
    this.run = run;
  }

  /** For the run's own thread. Empty if the run has been given up meanwhile. */
  Optional<Outcome> reach(Ending ending, @Nullable RuntimeException cause) {
    if (cause != null) {
      failure = cause;
    }
    return closer.compareAndSet(null, Thread.currentThread())
        ? conclude(ending, ending != Ending.FAILED)
        : Optional.empty();
  }

  /** Keeps what there is of a run whose own thread is stuck in the model's code. */
  Optional<Outcome> giveUp() {
    closer.set(Thread.currentThread());
    return conclude(Ending.INTERRUPTED, false);
  }

  boolean isClosing() {
    return closer.get() != null;
  }

  private Optional<Outcome> conclude(Ending ending, boolean runEndEvents) {
    Checkpoints checkpoints = run.checkpoints;
    if (checkpoints != null) {
      checkpoints.end(ending);
    }
    double seconds = run.seconds();
    run.global.enter();
    run.global.now = run.failedAt >= 0 ? run.failedAt : run.latestTime();
    // A run that was given up may still hold rows.
    attempt(() -> run.recorder.release(Long.MAX_VALUE));
    if (runEndEvents && run.world.sampleTimes.isOn()) {
      attempt(() -> run.sample(true));
    }
    if (runEndEvents) {
      attempt(
          () ->
              run.modelEvents.atEnd.forEach(event -> run.calls.run(event.name(), event.action())));
    }
    int finishers = run.world.finishers.size();
    while (isCloser() && finishersStarted.get() < finishers) {
      Runnable finisher = run.world.finishers.get(finishersStarted.getAndIncrement());
      attempt(() -> run.calls.run("an action of world.onFinish", finisher));
    }
    if (!isCloser()) {
      return Optional.empty();
    }
    // A test that looks at the nodes should see what the model stored.
    attempt(run.world.wiring::open);
    if (!ending.isPartial()) {
      attempt(() -> run.output.requireTracedNodes(run.world.nodes.all().size()));
    }
    attempt(() -> run.output.end(failure, !run.isSettingUp(), run.events()));
    boolean partial = failure != null || ending.isPartial();
    if (!partial && run.world.verdict != null) {
      failure = new SimulationException(run.world.verdict);
    }
    Ending last = failure == null ? ending : Ending.FAILED;
    return Optional.of(
        outcome(
            last,
            partial,
            run.global.now,
            seconds,
            failure == null && runEndEvents ? limits(seconds) : List.of()));
  }

  /** Returns the state so far. The nodes must be paused. */
  Outcome underWay() {
    return outcome(Ending.RUNNING, true, run.latestTime(), run.seconds(), List.of());
  }

  private Outcome outcome(
      Ending ending, boolean partial, long time, double seconds, List<String> limits) {
    return new Outcome(
        run.model,
        run.world.nodes,
        run.recorder,
        Collections.unmodifiableMap(run.world.figures),
        Set.copyOf(run.world.quietFigures),
        List.copyOf(run.world.notes),
        limits,
        ending,
        partial,
        failure,
        run.world.nodes.fingerprint(),
        run.events(),
        time,
        seconds,
        run.kernel.report());
  }

  private List<String> limits(double seconds) {
    Limits limits =
        new Limits(
            run.world.nodes.all(),
            run.upkeep.graph(),
            run.kernel.report(),
            run.events() - run.earlierEvents);
    limits.considerOverhead(
        run.upkeep.overhead, run.kernel.movingNanos(), run.globalTurns, seconds);
    limits.considerSerial("Global events", run.globalNanos, seconds);
    limits.considerSerial("Printing and writing rows", run.output.nanos, seconds);
    run.kernel
        .partition()
        .ifPresent(partition -> limits.considerPartition(partition, run.globalTurns));
    return limits.sentences();
  }

  private boolean isCloser() {
    return Thread.currentThread().equals(closer.get());
  }

  /** Runs a closing step. The first failure is the one to report, but every step gets its turn. */
  private void attempt(Runnable step) {
    try {
      step.run();
    } catch (RuntimeException e) {
      if (failure == null) {
        failure = e;
      }
    }
  }
}
