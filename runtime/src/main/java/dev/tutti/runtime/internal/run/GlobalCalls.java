package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.folder.WriteFailure;
import dev.tutti.runtime.internal.record.Recorder;
import java.util.Objects;

/** Calls the code of global events, and puts a name and a time to what it throws. */
final class GlobalCalls {
  private final RunWorld world;
  private final Context global;
  private final Recorder recorder;

  GlobalCalls(RunWorld world, Context global) {
    this.world = world;
    this.global = global;
    this.recorder = global.shard.recorder();
  }

  /** Calls an event that may touch links, which it sees as plain references. */
  void run(String name, Runnable action) {
    world.wiring.open();
    runAsWired(name, action);
  }

  /** Calls one for which nodes are opened as it needs them. */
  void runAsWired(String name, Runnable action) {
    world.wiring.readThroughLinks();
    try {
      runQuiet(name, action);
    } finally {
      world.wiring.writeThroughLinks();
    }
  }

  /** Calls an event that leaves links and nodes as they are. */
  void runQuiet(String name, Runnable action) {
    try {
      action.run();
    } catch (RuntimeException | Error e) {
      Throwable cause = e instanceof ModelEvents.Thrown ? e.getCause() : e;
      if (cause instanceof BadInputException badInput) {
        throw badInput;
      }
      if (cause instanceof SimulationException refusal) {
        throw refusal;
      }
      if (cause instanceof WriteFailure unwritten) {
        throw unwritten;
      }
      throw new SimulationException(
          "The model failed at " + Time.format(global.now) + " in " + name,
          Objects.requireNonNull(cause));
    } finally {
      recorder.release(Long.MAX_VALUE);
    }
  }
}
