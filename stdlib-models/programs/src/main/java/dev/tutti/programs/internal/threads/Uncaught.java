package dev.tutti.programs.internal.threads;

import dev.tutti.programs.internal.machine.Stacks;
import dev.tutti.programs.internal.system.StandardStreams;
import java.io.PrintWriter;
import java.io.StringWriter;

/** Treats an exception that ends a thread as the JVM does. */
final class Uncaught {
  private Uncaught() {}

  static void dispatch(ProgramThread thread, Throwable thrown) {
    Stacks.trim(thrown);
    Thread.UncaughtExceptionHandler handler = thread.getUncaughtExceptionHandler();
    if (handler == null || handler.getClass() == ThreadGroup.class) {
      handler = ThreadTable.current().defaultHandler;
    }
    try {
      if (handler != null) {
        handler.uncaughtException(thread, thrown);
      } else {
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        printError("Exception in thread \"" + thread.getName() + "\" " + trace);
      }
    } catch (Throwable again) {
      thread.strand.checkAlive();
      printError(
          "\nException: %s thrown from the UncaughtExceptionHandler in thread \"%s\"\n"
              .formatted(again.getClass().getName(), thread.getName()));
    }
  }

  static void printError(String text) {
    StandardStreams.err().print(text);
  }
}
