package dev.tutti.programs.internal.machine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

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
  private final List<Runnable> cleanUps = new ArrayList<>();

  public Instance(Machine machine, String name, long seed, Console console) {
    this.machine = machine;
    this.name = name;
    this.seed = seed;
    this.console = console;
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
}
