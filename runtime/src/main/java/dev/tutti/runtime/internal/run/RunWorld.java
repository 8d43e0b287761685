package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.ExpectedLoad;
import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.barrier.Barriers;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.FarEvents;
import dev.tutti.runtime.internal.event.OrderedWriter;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.plan.Hints;
import dev.tutti.runtime.internal.record.TableKey;
import dev.tutti.runtime.internal.safety.CallSites;
import dev.tutti.runtime.internal.topology.Nodes;
import dev.tutti.runtime.internal.topology.Wiring;
import dev.tutti.runtime.internal.value.Picoseconds;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The {@link World} of one run. */
final class RunWorld implements World {
  final Nodes nodes;
  final Wiring wiring;
  final Hints hints;
  final Agenda agenda = new Agenda();
  final List<Runnable> finishers = new ArrayList<>();
  final Map<String, Number> figures = new LinkedHashMap<>();
  final Set<String> quietFigures = new HashSet<>();
  final List<String> notes = new ArrayList<>();
  final SampleTimes sampleTimes;
  private final Set<String> writers = new HashSet<>();
  private final RunOptions options;
  boolean stopped;
  @Nullable String verdict;

  RunWorld(RunOptions options) {
    this.options = options;
    this.sampleTimes =
        new SampleTimes(options.out().isPresent(), options.stop().orElse(Long.MAX_VALUE));
    this.nodes = new Nodes(options.seed());
    this.wiring = new Wiring(nodes);
    this.hints = new Hints(nodes);
  }

  @Override
  public <T> T add(T node) {
    Context.inGlobalEvent("world.add");
    nodes.add(node);
    return node;
  }

  @Override
  public <T> List<T> nodes(Class<T> type) {
    Context.inGlobalEvent("world.nodes");
    return nodes.ofType(type);
  }

  @Override
  public int id(Object node) {
    return nodes.require(node, "The argument of world.id").id;
  }

  @Override
  @SuppressWarnings("unchecked") // A link is a generated subclass of its target's class.
  public <T> T link(Object from, T to, long delay) {
    Context.inGlobalEvent("world.link");
    nodes.require(from, "The first argument of world.link");
    return (T) wiring.link(nodes.require(to, "The second argument of world.link"), checked(delay));
  }

  @Override
  @SuppressWarnings("unchecked") // As above.
  public <T> T target(T link) {
    Context.inGlobalEvent("world.target");
    return (T) nodes.require(link, "The argument of world.target").object;
  }

  @Override
  public void setDelay(Object from, Object to, long delay) {
    long valid = checked(delay);
    change("world.setDelay", from, to, link -> link.delay = valid);
  }

  @Override
  public void setNodeDelay(Class<?> type, long delay) {
    Context.inGlobalEvent("world.setNodeDelay");
    Barriers.blind("a global event called world.setNodeDelay");
    nodes.addresses.setDelay(type, checked(delay), nodes.all());
  }

  @Override
  public void takeDown(Object from, Object to) {
    change("world.takeDown", from, to, link -> link.up = false);
  }

  @Override
  public void bringUp(Object from, Object to) {
    change("world.bringUp", from, to, link -> link.up = true);
  }

  @Override
  public void at(long time, Runnable event) {
    Context context = Context.inGlobalEvent("world.at");
    if (time != Long.MAX_VALUE && context.isPastTheEnd(time)) {
      context.sendFar("an event of world.at");
      return;
    } else if (time < context.now) {
      throw new IllegalArgumentException(
          "world.at takes a time, not a delay, and " + Time.format(time) + " has passed");
    }
    agenda.add(time, Agenda.ONCE, "an event of world.at", CallSites.ofCaller(event), event);
  }

  @Override
  public void every(long period, Runnable event) {
    long now = Context.inGlobalEvent("world.every").now;
    if (period <= 0) {
      throw new IllegalArgumentException("world.every needs a positive period, not " + period);
    }
    agenda.add(
        period == FarEvents.TOO_LONG
            ? Long.MAX_VALUE
            : now + Math.min(period, Long.MAX_VALUE - now),
        period,
        "an event of world.every",
        CallSites.ofCaller(event),
        event);
  }

  @Override
  public void stop() {
    Context.inGlobalEvent("world.stop");
    stopped = true;
  }

  @Override
  public void onFinish(Runnable action) {
    Context.inGlobalEvent("world.onFinish");
    finishers.add(action);
  }

  @Override
  public <R extends Record> void collect(Table<R> table, Consumer<? super R> consumer) {
    Context.inGlobalEvent("world.collect");
    Objects.requireNonNull(consumer, "consumer");
    Class<R> rowType = table.rowType();
    Context.current()
        .shard
        .recorder()
        .collect(
            new TableKey(table.name(), rowType),
            row -> {
              Context paused = Context.leaveForConsumer();
              try {
                consumer.accept(rowType.cast(row));
              } finally {
                paused.enter();
              }
            });
  }

  @Override
  public void expectLoad(Consumer<ExpectedLoad> estimator) {
    Context.inGlobalEvent("world.expectLoad");
    hints.expect(Objects.requireNonNull(estimator, "estimator"));
  }

  @Override
  public void keepInPlace(Object node) {
    Context.inGlobalEvent("world.keepInPlace");
    hints.keepInPlace(nodes.require(node, "The argument of world.keepInPlace").id);
  }

  @Override
  public void keepInPlace(Object node, Runnable pack) {
    keepInPlace(node);
    nodes.require(node, "The argument of world.keepInPlace").pack =
        Objects.requireNonNull(pack, "pack");
  }

  @Override
  public long seed() {
    return options.seed();
  }

  @Override
  public OptionalLong stopTime() {
    return options.stop();
  }

  @Override
  public Optional<Path> outputFolder() {
    return options.out();
  }

  @Override
  public Optional<ResultFile> resultFile(String name) {
    return Context.inGlobalEvent("world.resultFile").shard.recorder().files.create(name);
  }

  @Override
  public PrintWriter writer(String name) {
    Context.inGlobalEvent("world.writer");
    if (!writers.contains(name)) {
      resultFile(name)
          .ifPresentOrElse(
              file -> file.write(""),
              () ->
                  System.err.println(
                      "note: " + name + " goes to standard output, since there is no --out."));
      writers.add(name);
    }
    return OrderedWriter.named(name);
  }

  @Override
  public void sampleEvery(long period) {
    long now = Context.inGlobalEvent("world.sampleEvery").now;
    if (period <= 0) {
      throw new IllegalArgumentException(
          "world.sampleEvery needs a positive period, not " + period);
    }
    sampleTimes.fix(now, period);
  }

  @Override
  public void summarize(String name, Number value) {
    Context.inGlobalEvent("world.summarize");
    putFigure(name, value);
    quietFigures.remove(name);
  }

  @Override
  public void summarizeQuietly(String name, Number value) {
    Context.inGlobalEvent("world.summarizeQuietly");
    putFigure(name, value);
    quietFigures.add(name);
  }

  private void putFigure(String name, Number value) {
    if (SummaryFile.OWN_KEYS.contains(name)) {
      throw new IllegalArgumentException(
          "summary.json has a '" + name + "' of its own. Choose another name.");
    }
    figures.put(name, Objects.requireNonNull(value, "value"));
  }

  @Override
  public void note(String line) {
    Context.inGlobalEvent("world.note");
    notes.add(Objects.requireNonNull(line, "line"));
  }

  @Override
  public void markFailed(String message) {
    Context.inGlobalEvent("world.markFailed");
    Objects.requireNonNull(message, "message");
    verdict = verdict == null ? message : verdict;
  }

  /** Puts the event that a node has asked for on the agenda. */
  void grant(long time, Consumer<World> event) {
    agenda.add(
        time,
        Agenda.ONCE,
        "an event of Sim.requestGlobal",
        event instanceof CallSites.Requested requested ? requested.site() : "",
        () -> event.accept(this));
  }

  private void change(String call, Object from, Object to, Consumer<Route> apply) {
    Context.inGlobalEvent(call);
    wiring.change(call, from, to, apply);
  }

  private static long checked(long delay) {
    if (delay < 0) {
      throw new IllegalArgumentException(
          "A link's delay cannot be negative: "
              + Picoseconds.of(delay, Resolution.current().picos)
              + " ps");
    }
    return delay;
  }
}
