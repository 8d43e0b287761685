package dev.tutti.programs.threaded;

import java.lang.reflect.InvocationTargetException;

/** A program that runs the static method that its arguments name, and what such methods share. */
public final class Scenes {
  private static final long START = System.nanoTime();

  interface Work {
    void run() throws Exception;
  }

  private Scenes() {}

  public static void main(String[] arguments) throws Throwable {
    try {
      Class.forName(arguments[0]).getDeclaredMethod(arguments[1]).invoke(null);
    } catch (InvocationTargetException e) {
      throw e.getCause();
    }
  }

  /** Prints the milliseconds since the program began, and a value. */
  static void say(Object value) {
    System.out.println((System.nanoTime() - START) / 1_000_000 + " " + value);
  }

  static String name() {
    return Thread.currentThread().getName();
  }

  static void attempt(Work work) {
    try {
      work.run();
    } catch (Exception e) {
      say(e.getClass().getSimpleName());
    }
  }

  static Thread start(Work work) {
    Thread thread = new Thread(() -> attempt(work));
    thread.start();
    return thread;
  }

  static void pause(long millis) {
    attempt(() -> Thread.sleep(millis));
  }
}
