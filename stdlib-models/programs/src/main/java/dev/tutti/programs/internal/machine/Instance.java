package dev.tutti.programs.internal.machine;

import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One running program: what a process would be. */
public final class Instance {
  /** Takes what the program writes, and hears how it ends. The calls come with the baton. */
  public interface Console {
    void write(boolean isError, byte[] bytes, int offset, int length);

    void ended(int status);
  }

  private final Machine machine;
  private final String name;
  private final long seed;
  private final Console console;
  private final Map<Class<?>, Object> locals = new HashMap<>();
  private final ArrayDeque<Runnable> cleanUps = new ArrayDeque<>();
  private @Nullable Runnable shutdownHooks;
  private @Nullable String fault;
  private int nonDaemons;
  private int naturalStatus;
  private boolean exiting;
  private boolean ended;

  public Instance(Machine machine, String name, long seed, Console console) {
    this.machine = machine;
    this.name = name;
    this.seed = seed;
    this.console =
        new Console() {
          @Override
          public void write(boolean isError, byte[] bytes, int offset, int length) {
            // A process that has ended runs no catch or finally block, so theirs must not show.
            Strand writer = Strand.currentOrNull();
            if (writer == null || !writer.doomed) {
              console.write(isError, bytes, offset, length);
            }
          }

          @Override
          public void ended(int status) {
            console.ended(status);
          }
        };
  }

  public static Instance current() {
    return Strand.current().instance();
  }

  public Machine machine() {
    return machine;
  }

  public String name() {
    return name;
  }

  /** Follows {@code --seed}, and differs from program to program. */
  public long seed() {
    return seed;
  }

  public Console console() {
    return console;
  }

  /** Returns this program's one object of a class, which is how a stand-in keeps its state. */
  public <T> T local(Class<T> type, Function<Instance, T> maker) {
    Object known = locals.get(type);
    if (known == null) {
      known = maker.apply(this);
      locals.put(type, known);
    }
    return type.cast(known);
  }

  /** Runs {@code cleanUp} when the program ends, as an operating system closes its sockets. */
  public void atExit(Runnable cleanUp) {
    cleanUps.add(cleanUp);
  }

  /** Sets what {@link #exit} runs, on a strand of its own, before the program ends. */
  public void setShutdownHooks(Runnable hooks) {
    shutdownHooks = hooks;
  }

  /** Sets the status that the program has if it ends with its last thread. */
  public void setNaturalStatus(int status) {
    naturalStatus = status;
  }

  /** Records why the program should fail the run, such as a refused API. The first one counts. */
  public void noteFault(String text) {
    if (fault == null) {
      fault = text;
    }
  }

  public @Nullable String fault() {
    return fault;
  }

  public boolean isExiting() {
    return exiting;
  }

  public boolean hasEnded() {
    return ended;
  }

  /** Runs the shutdown hooks and ends the program. Does not return to the program's own strands. */
  public void exit(int status) {
    beginExit(status);
    stopCaller();
  }

  /** Ends the program without its shutdown hooks. Does not return to its own strands. */
  public void halt(int status) {
    end(status);
    stopCaller();
  }

  private void stopCaller() {
    Strand caller = Strand.currentOrNull();
    while (caller != null && caller.instance() == this) {
      caller.awaitPeer(Machine.NEVER, "the shutdown hooks");
    }
  }

  private void beginExit(int status) {
    if (exiting) {
      return;
    }
    exiting = true;
    Runnable hooks = shutdownHooks;
    if (hooks == null) {
      end(status);
    } else {
      machine.spawn(
          this,
          () -> {
            hooks.run();
            end(status);
          });
    }
  }

  private void end(int status) {
    Strand caller = Strand.currentOrNull();
    if (ended || (caller != null && caller.doomed)) {
      return;
    }
    exiting = true;
    ended = true;
    machine.catchUp();
    while (!cleanUps.isEmpty()) {
      cleanUps.remove().run();
    }
    for (Strand strand : machine.strands()) {
      if (strand.instance() == this) {
        strand.doom();
      }
    }
    console.ended(status);
  }

  void started(Strand strand) {
    if (!strand.daemon) {
      nonDaemons++;
    }
  }

  void finished(Strand strand) {
    if (!strand.daemon && --nonDaemons == 0 && !strand.doomed) {
      beginExit(naturalStatus);
    }
  }
}
