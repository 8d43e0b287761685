package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.Failure;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.SimThread;
import dev.tutti.runtime.internal.folder.RunIdentity;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.Sampler;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.progress.Reading;
import dev.tutti.runtime.internal.record.CounterHistory;
import dev.tutti.runtime.internal.record.Note;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.safety.Safety;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One run: global events and the kernel take turns until it ends. */
final class Run {
  final Controls controls = new Controls();
  final Object model;
  final RunOptions options;
  final NodeState self;
  final RunWorld world;
  final ModelEvents modelEvents;
  final Recorder recorder;
  final RunOutput output;
  final GlobalCalls calls;
  final Kernel kernel;
  final GlobalContext global;
  private final Sampler sampler;
  final CounterHistory counterHistory;
  private final long stop;
  final @Nullable Checkpoints checkpoints;
  final Safety safety;

  final Conclusion conclusion = new Conclusion(this);
  final Upkeep upkeep;

  /** How far the run was at the checkpoint that it has its state from. */
  long earlierEvents;

  long resumedAt;
  long failedAt = -1;
  private volatile long firstEventNanos;

  /** The time in the model's own code. */
  long globalNanos;

  long globalTurns;

  Run(
      Object model,
      RunOptions options,
      @Nullable RunIdentity identity,
      OutputStream printed,
      @Nullable Publisher publisher,
      @Nullable Cluster cluster) {
    this.model = model;
    this.options = options;
    world = new RunWorld(options);
    modelEvents = new ModelEvents(model, ModelEvents.specOf(model.getClass()), world);
    safety = new Safety(model, options.kernel() == RunOptions.KernelChoice.SEQUENTIAL);
    recorder =
        new Recorder(
            printed,
            publisher == null ? null : publisher.folder,
            Resolution.current().picos,
            this::grant);
    output = new RunOutput(recorder, publisher, options.output().trace());
    stop = options.stop().orElse(Long.MAX_VALUE);
    self = NodeState.global(options.seed());
    kernel =
        new Kernels(model.getClass(), options, controls)
            .forRun(
                this,
                recorder,
                self,
                output.tracer,
                safety,
                cluster == null ? null : cluster.guidedBy(() -> world.hints));
    global = new GlobalContext(recorder.newShard(), self, world.nodes, kernel);
    calls = new GlobalCalls(world, global);
    upkeep = new Upkeep(model, world, safety, kernel, calls, cluster != null);
    counterHistory = new CounterHistory(recorder);
    sampler = new Sampler(recorder.newShard(), self);
    checkpoints =
        identity != null && options.checkpoints().isOn()
            ? new Checkpoints(this, identity, cluster)
            : null;
  }

  /** Runs the model on the calling {@link SimThread}. Empty if it has been given up meanwhile. */
  Optional<Outcome> execute() {
    Ending ending = Ending.FAILED;
    RuntimeException failure = null;
    try (kernel) {
      ending = simulate();
    } catch (BadInputException | SimulationException | UncheckedIOException e) {
      // The cause may be a full heap, in which the closing steps would be lost one by one.
      MemoryReserve.release();
      failure = e;
    } catch (RuntimeException | Error e) {
      MemoryReserve.release();
      failure = new SimulationException("The run failed at " + Time.format(latestTime()), e);
    }
    return conclusion.reach(ending, failure);
  }

  private void setUp() {
    world.wiring.open();
    for (ModelEvents.Named event : modelEvents.atStart) {
      calls.run(event.name(), event.action());
    }
    upkeep.afterSetUp(global.now);
    global.handOver();
    world.sampleTimes.begin(upkeep.graph(), made());
    output.begin(world.nodes.all().size());
  }

  private Ending simulate() {
    SimThread.serve(safety.sharing);
    upkeep.attach();
    global.enter();
    if (checkpoints == null || !checkpoints.restore()) {
      setUp();
    } else {
      global.mayHaveFarEvents = overflow().isPresent();
    }
    firstEventNanos = System.nanoTime();
    while (!world.stopped) {
      long limit =
          Math.min(nextTurn(), checkpoints == null ? Long.MAX_VALUE : checkpoints.nextPause());
      boolean reached = kernel.advance(limit);
      global.enter();
      throwEarliest(kernel.contexts());
      output.release();
      if (controls.takePause()) {
        output.paused(events() > 0 || global.now > 0, conclusion::underWay);
      }
      if (controls.isInterrupted()) {
        if (checkpoints != null) {
          checkpoints.interrupted();
        }
        return Ending.INTERRUPTED;
      }
      reached &= nextTurn() >= limit;
      boolean finished =
          reached && !kernel.hasEvents() && world.agenda.hasOnlyPeriodic() && !awaitsTheStop();
      if (checkpoints != null) {
        checkpoints.paused(reached ? limit : -1, !finished && !(reached && limit == stop));
      }
      if (finished) {
        return Ending.FINISHED;
      }
      if (!reached || limit < nextTurn()) {
        continue;
      }
      global.now = limit;
      if (limit == stop) {
        break;
      }
      if (limit == world.sampleTimes.next()) {
        sample(false);
        world.sampleTimes.taken(made(), events());
      }
      runGlobalsDueNow();
    }
    return Ending.STOPPED;
  }

  /**
   * Takes a run that has no event left. If something is due past the end of time, the clock goes on
   * to the stop, and without one the run fails.
   */
  private boolean awaitsTheStop() {
    if (!global.mayHaveFarEvents
        && kernel.contexts().stream().noneMatch(context -> context.mayHaveFarEvents)) {
      return false;
    }
    kernel.gather();
    SimulationException overflow = overflow().orElse(null);
    if (overflow != null && stop == Long.MAX_VALUE) {
      throw overflow;
    }
    return overflow != null;
  }

  private Optional<SimulationException> overflow() {
    return Stream.concat(Stream.of(self), world.nodes.all().stream())
        .flatMap(node -> node.overflow().stream())
        .findFirst();
  }

  /** Returns the time of the next sample or global event, or of the stop. */
  long nextTurn() {
    return Math.min(stop, Math.min(world.agenda.nextTime(), world.sampleTimes.next()));
  }

  void sample(boolean last) {
    long since = world.sampleTimes.latest;
    List<NodeState> all = world.nodes.all();
    List<NodeState> here = kernel.sampleElsewhere(all, since, global.now);
    sampler.sample(here, here.size() == all.size(), since, global.now, last);
    global.enter();
    throwEarliest(Stream.<Context>concat(kernel.contexts().stream(), Stream.of(sampler)).toList());
    counterHistory.sample(global.now);
    recorder.release(Long.MAX_VALUE);
  }

  private long made() {
    return (long) world.nodes.all().size() + world.wiring.linksMade();
  }

  private void runGlobalsDueNow() {
    if (!world.stopped && world.agenda.nextTime() == global.now) {
      globalTurns++;
      kernel.gather();
    }
    long began = System.nanoTime();
    long overheadBefore = upkeep.overhead.total();
    while (!world.stopped && world.agenda.nextTime() == global.now) {
      upkeep.run(world.agenda.take());
    }
    upkeep.afterEvents(global.now);
    global.handOver();
    globalNanos += System.nanoTime() - began - (upkeep.overhead.total() - overheadBefore);
  }

  private void grant(Note note) {
    GlobalRequest request = (GlobalRequest) note.content();
    long delay = note.node() == NodeState.GLOBAL ? 0 : upkeep.requestDelay();
    if (delay >= Long.MAX_VALUE - note.time()) {
      failedAt = note.time();
      throw new SimulationException(
          "Time overflow: the global event that node "
              + note.node()
              + " asked for at "
              + Time.format(note.time())
              + " is not within "
              + Resolution.current().longest());
    }
    world.grant(note.time() + delay, request.event());
  }

  private void throwEarliest(List<? extends Context> contexts) {
    Failure earliest = Failure.earliestOf(contexts);
    if (earliest != null) {
      failedAt = earliest.time();
      recorder.release(failedAt);
      throw earliest.asException();
    }
  }

  /** For any thread. */
  Reading reading() {
    return Reading.of(isSettingUp(), global, kernel.contexts());
  }

  boolean isSettingUp() {
    return firstEventNanos == 0;
  }

  double seconds() {
    return isSettingUp() ? 0 : (double) (System.nanoTime() - firstEventNanos) / 1e9;
  }

  /** Grows whenever the model's code runs. */
  long work() {
    return events() + globalTurns;
  }

  long events() {
    return earlierEvents + kernel.contexts().stream().mapToLong(context -> context.events).sum();
  }

  long latestTime() {
    return Math.max(Math.max(global.now, resumedAt), kernel.latestTime());
  }
}
