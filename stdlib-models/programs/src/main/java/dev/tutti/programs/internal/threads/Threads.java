package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Strand;
import java.lang.invoke.MethodHandle;
import java.util.List;
import java.util.stream.Stream;

/** Starts programs, and lists this package's stand-ins. */
public final class Threads {
  public static final List<Class<?>> STAND_INS =
      Stream.concat(
              Stream.of(
                  ProgramThread.class, ThreadCalls.class, Monitors.class, ShutdownHooks.class),
              GuardedStreams.STAND_INS.stream())
          .toList();

  private Threads() {}

  /** Makes the program's main thread ready. A main class that cannot run gives status 1. */
  public static void startMain(
      Instance instance, ClassLoader loader, String mainClass, List<String> arguments) {
    String[] array = arguments.toArray(String[]::new);
    new ProgramThread(instance, loader, () -> runMain(loader, mainClass, array), "main").start();
  }

  private static void runMain(ClassLoader loader, String mainClass, String[] arguments) {
    Instance instance = Instance.current();
    instance.setNaturalStatus(1);
    MethodHandle main;
    try {
      main = MainMethods.find(Class.forName(mainClass, false, loader));
    } catch (ClassNotFoundException | LinkageError e) {
      Uncaught.printError(
          "Error: Could not find or load main class " + mainClass + "\nCaused by: " + e + "\n");
      return;
    } catch (NoSuchMethodException | IllegalAccessException e) {
      Uncaught.printError(
          "Error: Class " + mainClass + " has no method public static void main(String[])\n");
      return;
    }
    try {
      main.invoke(arguments);
      instance.setNaturalStatus(0);
    } catch (Throwable thrown) {
      Strand.current().checkAlive();
      instance.noteFault("main threw " + thrown);
      Uncaught.dispatch(ProgramThread.current(), thrown);
    }
  }
}
