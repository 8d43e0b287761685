package dev.tutti.examples.queue;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import java.util.ArrayDeque;
import java.util.Queue;

/** Serves one customer at a time, in order of arrival. */
@Node
class Till {
  static final Histogram STAY = Histogram.named("stay_seconds");

  private final Queue<Long> arrivals = new ArrayDeque<>();
  private final Alarm served = new Alarm(this::finish);
  private final long meanService;

  Till(long meanService) {
    this.meanService = meanService;
  }

  @Handler
  void join() {
    arrivals.add(Sim.now());
    if (!served.isSet()) {
      serveNext();
    }
  }

  private void finish() {
    STAY.add(Time.toSeconds(Sim.now() - arrivals.remove()));
    if (!arrivals.isEmpty()) {
      serveNext();
    }
  }

  private void serveNext() {
    served.set((long) (Sim.random().nextExponential() * (double) meanService));
  }
}
