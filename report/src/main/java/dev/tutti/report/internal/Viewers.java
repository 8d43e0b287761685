package dev.tutti.report.internal;

import static java.util.concurrent.TimeUnit.NANOSECONDS;
import static java.util.concurrent.TimeUnit.SECONDS;

/** Counts the open pages, so that the server ends only once they have the final state. */
final class Viewers {
  /** A page that has not asked again by then was closed. */
  private static final long RETURN_NANOS = SECONDS.toNanos(2);

  private static final long PATIENCE_NANOS = SECONDS.toNanos(15);

  private int beingServed;
  private int expectedBack;
  private long expectedUntil = System.nanoTime();

  synchronized void arrive(boolean isPoll) {
    if (System.nanoTime() - expectedUntil > 0) {
      expectedBack = 0;
    } else if (isPoll && expectedBack > 0) {
      expectedBack--;
    }
    beingServed++;
  }

  synchronized void leave(boolean willReturn) {
    beingServed--;
    if (willReturn) {
      expectedBack++;
      expectedUntil = System.nanoTime() + RETURN_NANOS;
    }
    notifyAll();
  }

  synchronized void awaitNone() throws InterruptedException {
    long deadline = System.nanoTime() + PATIENCE_NANOS;
    while (beingServed > 0 || expectedBack > 0) {
      long now = System.nanoTime();
      long left = beingServed > 0 ? deadline - now : Math.min(deadline - now, expectedUntil - now);
      if (left <= 0) {
        return;
      }
      NANOSECONDS.timedWait(this, left);
    }
  }
}
