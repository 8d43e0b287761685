package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import java.util.List;

/** Stands in for Runtime's shutdown hooks, which run when their own program exits. */
public final class ShutdownHooks {
  private ShutdownHooks() {}

  @ForInstance
  public static void addShutdownHook(Runtime runtime, Thread hook) {
    List<Thread> hooks = changeableHooks();
    if (ThreadCalls.isAlive(hook)) {
      throw new IllegalArgumentException("Hook already running");
    }
    if (hooks.contains(hook)) {
      throw new IllegalArgumentException("Hook previously registered");
    }
    hooks.add(hook);
    Instance.current().setShutdownHooks(() -> run(hooks));
  }

  @ForInstance
  public static boolean removeShutdownHook(Runtime runtime, Thread hook) {
    return changeableHooks().remove(hook);
  }

  private static List<Thread> changeableHooks() {
    if (Instance.current().isExiting()) {
      throw new IllegalStateException("Shutdown in progress");
    }
    return ThreadTable.current().shutdownHooks;
  }

  private static void run(List<Thread> hooks) {
    hooks.stream().filter(hook -> !ProgramThread.of(hook).wasStarted()).forEach(Thread::start);
    for (Thread hook : hooks) {
      while (ThreadCalls.isAlive(hook)) {
        try {
          ThreadCalls.join(hook);
        } catch (InterruptedException ignored) {
          // The JVM too waits on.
        }
      }
    }
  }
}
