package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.topology.LinkGraph;

/**
 * When a run is sampled. That depends on the model alone, never on the kernel or the clock.
 *
 * <p>The length of a run is not known, so the step grows with the time. A sample visits every node
 * and link, so a larger model takes longer steps, unless it has enough events to dwarf that cost.
 */
final class SampleTimes {
  /** The step of an idle model, as a share of the time so far, is its size over this. */
  private static final double SIZE_AT_DOUBLING = 1 << 14;

  private static final double LEAST_SHARE = 1.0 / 32;
  private static final double GREATEST_SHARE = 1;

  /** So many events for each node and link pay for a sample. */
  private static final double EVENTS_FOR_A_VISIT = 64;

  /** A figure has no use for more samples than these up to the stop time, or else up to now. */
  private static final int SAMPLES_TO_STOP = 100;

  private static final int SAMPLES_TO_NOW = 64;

  private static final int ROUNDS_OF_A_LONG_STEP = 6;

  private final boolean automatic;
  private final long stop;
  private long period;
  private long next = Long.MAX_VALUE;
  private long eventsAtLatest;

  /**
   * The model's size grows with what it makes. What it drops is not counted, as that takes a walk.
   */
  private long sizeBeyondMade;

  /** That of the model as it was built, since a later one takes a count of all links. */
  private long requestDelay = 1;

  /** The time of the latest sample. */
  long latest;

  SampleTimes(boolean automatic, long stop) {
    this.automatic = automatic;
    this.stop = stop;
  }

  void fix(long now, long newPeriod) {
    period = newPeriod;
    next = later(now, period);
  }

  /** Sets the first time, once the model is built. It has made {@code made} nodes and links. */
  void begin(LinkGraph graph, long made) {
    sizeBeyondMade = graph.size() - made;
    requestDelay = graph.requestDelay();
    if (automatic && period == 0) {
      next = roundTimeAfter(0, idleStep(graph.size()));
    }
  }

  long next() {
    return next;
  }

  boolean isOn() {
    return automatic || period > 0;
  }

  /** Moves on from a sample, by which the run has had {@code events} in all. */
  void taken(long made, long events) {
    long size = sizeBeyondMade + made;
    double timePerEvent = (double) (next - latest) / (double) (events - eventsAtLatest);
    latest = next;
    eventsAtLatest = events;
    if (period > 0) {
      next = later(latest, period);
      return;
    }
    double paidStep = EVENTS_FOR_A_VISIT * (double) size * timePerEvent;
    long usefulStep = stop == Long.MAX_VALUE ? latest / SAMPLES_TO_NOW : stop / SAMPLES_TO_STOP;
    next = roundTimeAfter(latest, Math.min(idleStep(size), Math.max(usefulStep, (long) paidStep)));
    // A sample within a round makes the kernel file the rest of that round anew. Most rounds end at
    // multiples of the request delay, so a long step gives up a little of its roundness for that.
    if (next != Long.MAX_VALUE && (next - latest) / requestDelay >= ROUNDS_OF_A_LONG_STEP) {
      next -= next % requestDelay;
    }
  }

  private long idleStep(long size) {
    double share =
        Math.max(LEAST_SHARE, Math.min(GREATEST_SHARE, (double) size / SIZE_AT_DOUBLING));
    // Little happens within a link's delay, and the end of a run deserves as good a look as any.
    long span = Math.min(Math.max(latest, 2 * requestDelay), stop / 4);
    return (long) (share * (double) span);
  }

  /**
   * Steps to a multiple of 1, 2 or 5 times a power of ten, which reads well and other runs share.
   */
  private static long roundTimeAfter(long time, long longestStep) {
    long power = 1;
    while (power <= longestStep / 10) {
      power *= 10;
    }
    long step = power * (longestStep / power >= 5 ? 5 : longestStep / power >= 2 ? 2 : 1);
    long rest = step - time % step;
    // A sliver of a period would be a spike in a rate.
    return rest > step / 2 ? later(time, rest) : later(later(time, rest), step);
  }

  private static long later(long time, long delay) {
    return time + Math.min(delay, Long.MAX_VALUE - time);
  }
}
