package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.kernel.KernelReport.ThreadTime;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Works out where each thread's time went. What was not timed as work or as waiting is the rest.
 */
final class Timesheet {
  private Timesheet() {}

  static List<ThreadTime> of(
      long activeNanos, Worker[] workers, Crew crew, Solo solo, @Nullable Border border) {
    long waited = crew.waitedNanos + (border == null ? 0 : border.waitedNanos);
    long exchanged = border == null ? 0 : border.messagingNanos;
    long busy = activeNanos - waited;
    long messaging =
        Math.min(busy, workers[0].messagingNanos + solo.untimedMessagingNanos + exchanged);
    List<ThreadTime> times = new ArrayList<>();
    times.add(new ThreadTime(busy - messaging, waited, messaging));
    for (int i = 1; i < workers.length; i++) {
      Worker helper = workers[i];
      long waiting = activeNanos - helper.processingNanos - helper.messagingNanos;
      times.add(new ThreadTime(helper.processingNanos, waiting, helper.messagingNanos));
    }
    return times;
  }
}
