package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.event.SimThread;
import dev.tutti.runtime.internal.kernel.Controls;
import dev.tutti.runtime.internal.kernel.Kernel;
import dev.tutti.runtime.internal.kernel.SequentialKernel;
import dev.tutti.runtime.internal.options.Arguments;
import dev.tutti.runtime.internal.options.RunOptions;
import dev.tutti.runtime.internal.plan.Machine;
import dev.tutti.runtime.internal.plan.PlanTable;
import dev.tutti.runtime.internal.record.Recorder;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** {@code --plan}: builds a model, and runs none of its nodes' events. */
final class DryRun {
  private DryRun() {}

  /** Returns the text to print. */
  static String plan(Object model, String[] words, int ranks) {
    Arguments arguments = new Arguments(model, words);
    RunOptions options = arguments.options(List.of());
    List<Machine> machines =
        arguments.planning(ranks).machines(Collections.nCopies(ranks, options.threads()));
    if (options.out().isEmpty()) {
      return onSimThread(model, options, null, machines);
    }
    try {
      // The model may count on a folder, and must leave the one that was named alone.
      Path scratch = Files.createTempDirectory("tutti-plan-");
      try {
        return planIn(scratch, model, words, machines);
      } finally {
        delete(scratch);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("--plan cannot use a temporary folder", e);
    }
  }

  private static String planIn(Path folder, Object model, String[] words, List<Machine> machines) {
    String[] redirected =
        Stream.concat(Stream.of(words), Stream.of("--out", folder.toString()))
            .toArray(String[]::new);
    RunOptions options = new Arguments(model, redirected).options(List.of());
    Publisher publisher = new Publisher(folder, options.identity(model.getClass()), options);
    try {
      return onSimThread(model, options, publisher, machines);
    } finally {
      publisher.close();
    }
  }

  private static void delete(Path folder) throws IOException {
    if (Files.exists(folder)) {
      try (Stream<Path> files = Files.walk(folder)) {
        for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
          Files.delete(file);
        }
      }
    }
  }

  private static String onSimThread(
      Object model, RunOptions options, @Nullable Publisher publisher, List<Machine> machines) {
    try {
      return CompletableFuture.supplyAsync(
              () -> build(model, options, publisher, machines),
              task -> new SimThread("tutti-0", task).start())
          .join();
    } catch (CompletionException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new SimulationException("The plan failed", Objects.requireNonNull(e.getCause()));
    }
  }

  private static String build(
      Object model, RunOptions options, @Nullable Publisher publisher, List<Machine> machines) {
    RunWorld world = new RunWorld(options);
    ModelEvents events = new ModelEvents(model, ModelEvents.specOf(model.getClass()), world);
    Recorder recorder =
        new Recorder(
            OutputStream.nullOutputStream(),
            publisher == null ? null : publisher.folder,
            Resolution.current().picos,
            request -> {});
    NodeState self = NodeState.global(options.seed());
    Kernel idle = new SequentialKernel(recorder.newShard(), self, new Controls(), null);
    GlobalContext global = new GlobalContext(recorder.newShard(), self, world.nodes, idle);
    GlobalCalls calls = new GlobalCalls(world, global);
    global.enter();
    world.wiring.open();
    events.atStart.forEach(event -> calls.run(event.name(), event.action()));
    LinkGraph graph = world.wiring.close().graph();
    Partition partition = options.tuning().cut(graph);
    return PlanTable.of(world.hints, graph, partition, machines);
  }
}
