package dev.tutti.runtime.internal.run;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.cluster.Cluster;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.Failure;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.folder.RunIdentity;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.Sampler;
import dev.tutti.runtime.internal.progress.Reading;
import dev.tutti.runtime.internal.record.CounterHistory;
import dev.tutti.runtime.internal.record.Note;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.safety.Safety;
import dev.tutti.runtime.internal.topology.LinkGraph;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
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
  private final GlobalCalls calls;
  final Kernel kernel;
  final GlobalContext global;
  private final Sampler sampler;
  final CounterHistory counterHistory;
  private final long stop;
  final @Nullable Checkpoints checkpoints;
  final Safety safety;

  /** The thread that is ending the run. Another takes over if it gets stuck in the model's code. */
  private final AtomicReference<@Nullable Thread> closer = new AtomicReference<>();

  private final AtomicInteger finishersStarted = new AtomicInteger();
  LinkGraph graph = LinkGraph.EMPTY;

  /** How far the run was at the checkpoint that it has its state from. */
  long earlierEvents;

  long resumedAt;
  private @Nullable RuntimeException failure;
  private long failedAt = -1;
  private volatile long firstEventNanos;
  private long globalNanos;
  private long globalTurns;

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
    recorder = new Recorder(printed, publisher == null ? null : publisher.folder, this::grant);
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
    try (kernel) {
      ending = simulate();
    } catch (BadInputException | SimulationException | UncheckedIOException e) {
      failure = e;
    } catch (RuntimeException | Error e) {
      failure = new SimulationException("The run failed at " + TimeText.format(latestTime()), e);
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

  private void setUp() {
    world.wiring.open();
    for (ModelEvents.Named event : modelEvents.atStart) {
      calls.run(event.name(), event.action());
    }
    resumeNodes();
    world.sampleTimes.begin(graph);
    output.begin(world.nodes.all().size());
  }

  private Ending simulate() {
    global.enter();
    if (checkpoints == null || !checkpoints.restore()) {
      setUp();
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
        output.paused(events() > 0 || global.now > 0, this::underWay);
      }
      if (controls.isInterrupted()) {
        if (checkpoints != null) {
          checkpoints.interrupted();
        }
        return Ending.INTERRUPTED;
      }
      reached &= nextTurn() >= limit;
      boolean finished = reached && !kernel.hasEvents() && world.agenda.hasOnlyPeriodic();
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
        world.sampleTimes.taken(graph, events());
      }
      runGlobalsDueNow();
    }
    return Ending.STOPPED;
  }

  /** Returns the time of the next sample or global event, or of the stop. */
  long nextTurn() {
    return Math.min(stop, Math.min(world.agenda.nextTime(), world.sampleTimes.next()));
  }

  private void sample(boolean last) {
    long since = world.sampleTimes.latest;
    List<NodeState> all = world.nodes.all();
    List<NodeState> here = kernel.sampleElsewhere(all, since, global.now);
    sampler.sample(here, here.size() == all.size(), since, global.now, last);
    global.enter();
    throwEarliest(Stream.<Context>concat(kernel.contexts().stream(), Stream.of(sampler)).toList());
    counterHistory.sample(global.now);
    recorder.release(Long.MAX_VALUE);
  }

  private void runGlobalsDueNow() {
    long began = System.nanoTime();
    globalTurns += world.agenda.nextTime() == global.now ? 1 : 0;
    while (!world.stopped && world.agenda.nextTime() == global.now) {
      kernel.gather();
      Agenda.Entry event = world.agenda.take();
      if (!world.wiring.isOpen() && safety.isQuiet(event.site())) {
        calls.runQuiet(event.name(), event.action());
      } else {
        calls.run(event.name(), event.action());
      }
    }
    resumeNodes();
    globalNanos += System.nanoTime() - began;
  }

  private void resumeNodes() {
    if (world.wiring.isOpen()) {
      graph = world.wiring.close();
      safety.audit(world.nodes, global.now);
      kernel.rewire(world.nodes.all(), graph, global.now);
    }
    global.handOver();
  }

  private void grant(Note note) {
    GlobalRequest request = (GlobalRequest) note.content();
    long delay = note.node() == NodeState.GLOBAL ? 0 : graph.requestDelay();
    if (delay >= Long.MAX_VALUE - note.time()) {
      failedAt = note.time();
      throw new SimulationException(
          "Time overflow: the global event that node "
              + note.node()
              + " asked for at "
              + TimeText.format(note.time())
              + " is not within 106 days");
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

  private Optional<Outcome> conclude(Ending ending, boolean runEndEvents) {
    if (checkpoints != null) {
      checkpoints.end(ending);
    }
    double seconds = seconds();
    global.enter();
    global.now = failedAt >= 0 ? failedAt : latestTime();
    // A run that was given up may still hold rows.
    attempt(() -> recorder.release(Long.MAX_VALUE));
    if (runEndEvents && world.sampleTimes.isOn()) {
      attempt(() -> sample(true));
    }
    if (runEndEvents) {
      attempt(() -> modelEvents.atEnd.forEach(event -> calls.run(event.name(), event.action())));
    }
    int finishers = world.finishers.size();
    while (isCloser() && finishersStarted.get() < finishers) {
      Runnable finisher = world.finishers.get(finishersStarted.getAndIncrement());
      attempt(() -> calls.run("an action of world.onFinish", finisher));
    }
    if (!isCloser()) {
      return Optional.empty();
    }
    // A test that looks at the nodes should see what the model stored.
    attempt(world.wiring::open);
    if (!ending.isPartial()) {
      attempt(() -> output.requireTracedNodes(world.nodes.all().size()));
    }
    attempt(() -> output.end(failure, !isSettingUp(), events()));
    Ending last = failure == null ? ending : Ending.FAILED;
    return Optional.of(
        outcome(
            last,
            global.now,
            seconds,
            failure == null && runEndEvents ? limits(seconds) : List.of()));
  }

  /** Returns the state so far. The nodes must be paused. */
  Outcome underWay() {
    return outcome(Ending.RUNNING, latestTime(), seconds(), List.of());
  }

  private Outcome outcome(Ending ending, long time, double seconds, List<String> limits) {
    return new Outcome(
        model,
        world.nodes,
        recorder,
        Collections.unmodifiableMap(world.figures),
        List.copyOf(world.notes),
        limits,
        ending,
        failure,
        world.nodes.fingerprint(),
        events(),
        time,
        seconds,
        kernel.report());
  }

  private List<String> limits(double seconds) {
    Limits limits = new Limits(world.nodes.all(), graph, kernel.report(), events() - earlierEvents);
    limits.considerSerial("Global events", globalNanos, seconds);
    limits.considerSerial("Printing and writing rows", output.nanos, seconds);
    kernel.partition().ifPresent(partition -> limits.considerPartition(partition, globalTurns));
    return limits.sentences();
  }

  /** For any thread. */
  Reading reading() {
    return Reading.of(isSettingUp(), global, kernel.contexts());
  }

  boolean isSettingUp() {
    return firstEventNanos == 0;
  }

  private double seconds() {
    return isSettingUp() ? 0 : (double) (System.nanoTime() - firstEventNanos) / 1e9;
  }

  /** Grows whenever the model's code runs. */
  long work() {
    return events() + globalTurns;
  }

  long events() {
    return earlierEvents + kernel.contexts().stream().mapToLong(context -> context.events).sum();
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

  private long latestTime() {
    return Math.max(Math.max(global.now, resumedAt), kernel.latestTime());
  }
}
