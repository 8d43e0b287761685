package dev.tutti.programs.sockets;

import java.util.Objects;

/** Checks that run inside a program, which fails if one does not hold. */
final class Expect {
  interface Action {
    void run() throws Exception;
  }

  private Expect() {}

  static void equal(Object expected, Object actual) {
    if (!Objects.equals(expected, actual)) {
      throw new AssertionError("Expected " + expected + " but got " + actual);
    }
  }

  static void between(long least, long most, long actual) {
    if (actual < least || actual > most) {
      throw new AssertionError("Expected " + least + " to " + most + " but got " + actual);
    }
  }

  static void failure(Class<? extends Exception> type, String message, Action action) {
    try {
      action.run();
    } catch (Exception e) {
      equal(type.getName() + ": " + message, e.toString());
      return;
    }
    throw new AssertionError("Expected " + message);
  }

  static long millisOf(Action action) throws Exception {
    long start = System.nanoTime();
    action.run();
    return (System.nanoTime() - start) / 1_000_000;
  }

  /** Does something on another thread, once the caller has had time to block. */
  static void soon(Action action) {
    new Thread(
            () -> {
              try {
                Thread.sleep(50);
                action.run();
              } catch (Exception e) {
                throw new AssertionError(e);
              }
            })
        .start();
  }
}
