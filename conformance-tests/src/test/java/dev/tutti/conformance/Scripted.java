package dev.tutti.conformance;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.runtime.World;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** A model whose start event is given by the test that runs it. */
@Model(main = "ScriptedMain")
class Scripted {
  /** A model is made on the thread that asks for the run. */
  private static final ThreadLocal<Consumer<World>> SCRIPT = new ThreadLocal<>();

  private final Consumer<World> script = SCRIPT.get();

  static <T> T with(Consumer<World> script, Supplier<T> run) {
    SCRIPT.set(script);
    try {
      return run.get();
    } finally {
      SCRIPT.remove();
    }
  }

  @Global(at = "start")
  void start(World world) {
    script.accept(world);
  }
}
