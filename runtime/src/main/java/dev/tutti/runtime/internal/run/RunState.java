package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.internal.checkpoint.StateImage;
import dev.tutti.runtime.internal.folder.MismatchException;
import dev.tutti.runtime.internal.kernel.Event;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.record.Parcel;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.record.ResultFiles;
import dev.tutti.runtime.internal.state.Scope;
import dev.tutti.runtime.internal.state.UnsavableException;
import dev.tutti.runtime.internal.topology.LinkGraph;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The parts of a run that a checkpoint saves, and how a new run takes them on. */
final class RunState implements StateImage.Subject {
  /** What a new run has no place for until it is restored. */
  private record Rest(
      LinkGraph graph, Parcel statistics, List<Class<?>> checked, long now, long events) {}

  private final Run run;

  /** In the order of the header's marks. */
  List<ResultFile> files = List.of();

  RunState(Run run) {
    this.run = run;
  }

  @Override
  public List<Object> known() {
    if (run.world.hints.keepsNodesInPlace()) {
      throw new UnsavableException("the model keeps nodes in place");
    }
    List<Object> known = new ArrayList<>();
    Collections.addAll(known, run.model, run.world, run.world.nodes, run.counterHistory);
    Collections.addAll(known, run.self, run.self.dispatcher, run.options);
    Collections.addAll(known, System.out, PrintRouter.firstErrors(), System.err);
    known.addAll(run.recorder.parts());
    known.addAll(run.modelEvents.calls);
    known.addAll(files);
    return known;
  }

  /** These belong to the process, so the image only refers to them. */
  @Override
  public Scope scope() {
    return (holder, field, value) ->
        value instanceof RunOptions
                || value instanceof Recorder
                || value instanceof ResultFiles
                || value instanceof ModelEvents.Call
                || value instanceof ResultFile
            ? Scope.Reach.REFER
            : Scope.Reach.FOLLOW;
  }

  @Override
  public Object rest() {
    return new Rest(
        run.upkeep.graph(),
        run.recorder.parcel(),
        run.safety.extras(),
        run.global.now,
        run.events());
  }

  @Override
  public void forEachPending(Consumer<Event> action) {
    run.kernel.forEachPending(action);
  }

  @Override
  public Consumer<Event> adopt(@Nullable Object saved) {
    if (!(saved instanceof Rest rest)) {
      throw new MismatchException("it holds no run");
    }
    run.upkeep.restore(rest.graph());
    run.global.shard.add(rest.statistics());
    run.safety.cover(rest.checked());
    run.global.now = rest.now();
    run.earlierEvents = rest.events();
    run.resumedAt = Math.max(rest.now(), latestEvent());
    run.kernel.rewire(run.world.nodes.all(), rest.graph(), run.resumedAt);
    run.kernel.adoptTimers(run.world.nodes.all());
    return run.kernel::add;
  }

  /** Returns the earliest time from which no node's event has run. The nodes must be gathered. */
  long firstTimeToCome() {
    return Math.max(run.global.now, run.events() == 0 ? 0 : latestEvent() + 1);
  }

  private long latestEvent() {
    return run.world.nodes.all().stream().mapToLong(node -> node.latestTime).max().orElse(0);
  }
}
