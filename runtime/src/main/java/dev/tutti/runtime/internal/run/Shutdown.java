package dev.tutti.runtime.internal.run;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** Holds up a JVM that is told to end, until its program has reported. */
final class Shutdown {
  /** How long the JVM waits for the results to be written. */
  private static final long PATIENCE_SECONDS = 30;

  private final CountDownLatch reported = new CountDownLatch(1);
  private volatile boolean bySignal;

  /** Takes what makes the program end soon. */
  void onEarlyEnd(Runnable interrupt) {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> endEarly(interrupt)));
  }

  void reported() {
    reported.countDown();
  }

  boolean isBySignal() {
    return bySignal;
  }

  private void endEarly(Runnable interrupt) {
    if (reported.getCount() == 0) {
      return;
    }
    bySignal = ExitCall.places().isEmpty();
    interrupt.run();
    try {
      if (!reported.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        System.err.println("error: gave up waiting for the model to write its results");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }
}
