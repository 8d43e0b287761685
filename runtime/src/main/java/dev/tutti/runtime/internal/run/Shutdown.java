package dev.tutti.runtime.internal.run;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/** Holds up a JVM that is told to end, until its program has reported. */
final class Shutdown {
  /** How long the JVM waits for the results to be written. */
  private static final long PATIENCE_SECONDS = 30;

  private final CountDownLatch reported = new CountDownLatch(1);
  private volatile boolean bySignal;

  /** Takes what makes the program end soon, and what tells that it deserves more time. */
  void onEarlyEnd(Runnable interrupt, BooleanSupplier isBusy) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> endEarly(interrupt, isBusy)));
  }

  void reported() {
    reported.countDown();
  }

  boolean isBySignal() {
    return bySignal;
  }

  private void endEarly(Runnable interrupt, BooleanSupplier isBusy) {
    if (reported.getCount() == 0) {
      return;
    }
    bySignal = ExitCall.places().isEmpty();
    interrupt.run();
    try {
      long left = PATIENCE_SECONDS;
      while (left > 0 && !reported.await(1, TimeUnit.SECONDS)) {
        left = isBusy.getAsBoolean() ? PATIENCE_SECONDS : left - 1;
      }
      if (left == 0) {
        System.err.println("error: gave up waiting for the model to write its results");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
