package dev.tutti.runtime.internal.adaptive;

/**
 * Decides whether rounds are worth sharing among threads. That depends on the model and on the
 * machine, so it keeps to the way that was faster, and tries the other now and then.
 */
final class Pacer {
  /** Handing over a smaller round costs more than it saves, on any machine. */
  private static final long SMALLEST_SHARED_NANOS = 25_000;

  /** Until the JIT is done, helpers only take a core from it, and fight over its counters. */
  private static final long WARM_UP_NANOS = 250_000_000;

  /** Rounds this long gain from sharing on any machine that has a core to spare. */
  private static final long PROMISING_NANOS = 100_000;

  private static final long EPOCH_NANOS = 8_000_000;
  private static final int MOST_EPOCHS_SHARED = 256;

  /** The other way must be clearly faster, or noise would decide. */
  private static final double MARGIN = 0.9;

  /**
   * The system may take a tenth of a second to give a woken helper a core of its own. So a trial of
   * sharing goes on while it loses little, and the pause after it keeps that loss near 2.5%.
   */
  private static final int MOST_EPOCHS_OF_TRIAL = 24;

  private static final double MOST_EPOCHS_LOST = 2;
  private static final int PAUSE_FOR_EACH_LOST = 40;

  private static final long NANOS_BETWEEN_LOOKS = 500_000;

  /** In case the events become far slower. */
  private static final long MOST_EVENTS_BETWEEN_LOOKS = 2048;

  private boolean preferSharing = true;
  private boolean warm;
  private boolean onTrial;

  /** How many times in a row sharing has failed its trial. */
  private int failures;

  private int trialEpochs;
  private double trialLoss;
  private int epochsBetweenTrials = 4;
  private int epochsUntilTrial = epochsBetweenTrials;

  /** The latest epoch's cost in the preferred way. */
  private double nanosPerEvent = SMALLEST_SHARED_NANOS;

  private double nanosPerRound;
  private long measuredNanos;
  private long epochStart;
  private long epochEvents;

  /** The sum of the squares of the rounds' events. */
  private double epochSquares;

  private long eventsSinceLook;
  private long eventsBetweenLooks = 1;

  /** The smallest round that is shared now. */
  private long fewestShared = Long.MAX_VALUE;

  boolean shares(int events) {
    return events >= fewestShared;
  }

  /** Leaves out time that was not spent in rounds. */
  void skip(long nanos) {
    epochStart += nanos;
  }

  void start(long now) {
    epochStart = now;
  }

  /** Returns how long a recent event's round took, so that idle rounds do not hide the bursts. */
  double nanosPerRound() {
    return nanosPerRound;
  }

  /** Returns whether it is time to {@link #look} at the clock. */
  boolean roundsEnded(int rounds, long events) {
    epochSquares += (double) events * (double) events / Math.max(1, rounds);
    epochEvents += events;
    eventsSinceLook += events;
    return eventsSinceLook >= eventsBetweenLooks;
  }

  /** Returns whether an epoch has ended, and the next is no trial. */
  boolean look() {
    eventsSinceLook = 0;
    long now = System.nanoTime();
    if (now - epochStart < EPOCH_NANOS || epochEvents == 0) {
      return false;
    }
    double cost = (double) (now - epochStart) / (double) epochEvents;
    measuredNanos += now - epochStart;
    nanosPerRound = cost * epochSquares / (double) epochEvents;
    if (measuredNanos >= WARM_UP_NANOS) {
      epochEnded(cost, nanosPerRound >= PROMISING_NANOS);
    }
    eventsBetweenLooks = Math.min(MOST_EVENTS_BETWEEN_LOOKS, (long) (NANOS_BETWEEN_LOOKS / cost));
    epochStart = now;
    epochEvents = 0;
    epochSquares = 0;
    return warm && !onTrial;
  }

  /** Takes what an event cost in the epoch. */
  void epochEnded(double cost, boolean longRounds) {
    warm = true;
    if (!onTrial) {
      nanosPerEvent = cost;
      onTrial = --epochsUntilTrial == 0;
      trialEpochs = 0;
      trialLoss = 0;
    } else if (cost < MARGIN * nanosPerEvent) {
      preferSharing = !preferSharing;
      failures = 0;
      nanosPerEvent = cost;
      // One epoch can mislead, so a change of mind is soon put to the test.
      endTrial(2);
    } else if (preferSharing) {
      endTrial(Math.min(MOST_EPOCHS_SHARED, 4 * epochsBetweenTrials));
    } else {
      trialLoss += Math.max(0, 1 - nanosPerEvent / cost);
      if (++trialEpochs == MOST_EPOCHS_OF_TRIAL || trialLoss >= MOST_EPOCHS_LOST) {
        endTrial(1 + (int) (pauseForEachLost(longRounds) * trialLoss));
        failures++;
      }
    }
    fewestShared =
        preferSharing == onTrial ? Long.MAX_VALUE : (long) (SMALLEST_SHARED_NANOS / nanosPerEvent);
  }

  /** When long rounds fail a trial, the JIT or another process has had the core for a moment. */
  private double pauseForEachLost(boolean longRounds) {
    return longRounds
        ? Math.min(PAUSE_FOR_EACH_LOST, Math.scalb(2.0, failures))
        : PAUSE_FOR_EACH_LOST;
  }

  private void endTrial(int pause) {
    onTrial = false;
    epochsBetweenTrials = pause;
    epochsUntilTrial = pause;
  }
}
