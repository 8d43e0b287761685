package dev.tutti.conformance;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.World;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/** The ways in which each example is run. */
enum Kernel {
  SEQUENTIAL("--kernel sequential"),
  ONE_THREAD("--threads 1"),
  THREE_THREADS("--threads 3 --parallel-rounds always --cut-threshold 0");

  private final String options;

  Kernel(String options) {
    this.options = options;
  }

  <M> Result<M> run(Class<M> model, String... more) {
    return Simulation.run(
        model,
        Stream.concat(Stream.of(options.split(" ")), Stream.of(more)).toArray(String[]::new));
  }

  /** Runs a model whose one start event is {@code start}. */
  Result<Scripted> run(Consumer<World> start, String... more) {
    return Scripted.with(start, () -> run(Scripted.class, more));
  }

  /** Returns the lines that such a model prints. */
  List<String> lines(Consumer<World> start, String... more) {
    return run(start, more).output().lines().toList();
  }
}
