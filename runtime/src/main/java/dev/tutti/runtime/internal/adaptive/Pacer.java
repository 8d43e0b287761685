package dev.tutti.runtime.internal.adaptive;

/**
 * Decides whether rounds are worth sharing among threads. That depends on the model and on the
 * machine, so it keeps to the way that was faster, and tries the other ever more rarely.
 */
final class Pacer {
  /** Handing over a smaller round costs more than it saves, on any machine. */
  private static final long SMALLEST_SHARED_NANOS = 3_000;

  private static final long EPOCH_NANOS = 8_000_000;
  private static final int MOST_EPOCHS_BETWEEN_TRIALS = 64;
  private static final int ROUNDS_BETWEEN_LOOKS = 64;
  private static final long NANOS_BETWEEN_LOOKS = 500_000;

  private boolean preferSharing = true;
  private boolean onTrial;
  private int epochsBetweenTrials = 4;
  private int epochsUntilTrial = epochsBetweenTrials;

  /**
   * The latest epoch's cost in the preferred way. It starts high, so that slow handlers are shared
   * at once.
   */
  private double nanosPerEvent = SMALLEST_SHARED_NANOS;

  private double nanosPerRound;
  private long epochStart;
  private long epochRounds;
  private long epochEvents;
  private long eventsSinceLook;
  private int roundsSinceLook;

  boolean shares(int roughEvents) {
    return preferSharing != onTrial && roughEvents * nanosPerEvent >= SMALLEST_SHARED_NANOS;
  }

  /** Leaves out time that was not spent in rounds. */
  void skip(long nanos) {
    epochStart += nanos;
  }

  void start(long now) {
    epochStart = now;
  }

  /** Returns about how long a recent round took. */
  double nanosPerRound() {
    return nanosPerRound;
  }

  /** Returns whether an epoch has ended with it, and the next is no trial. */
  boolean roundEnded(long events) {
    epochRounds++;
    epochEvents += events;
    eventsSinceLook += events;
    if (++roundsSinceLook < ROUNDS_BETWEEN_LOOKS
        && (double) eventsSinceLook * nanosPerEvent < NANOS_BETWEEN_LOOKS) {
      return false;
    }
    roundsSinceLook = 0;
    eventsSinceLook = 0;
    long now = System.nanoTime();
    if (now - epochStart < EPOCH_NANOS || epochEvents == 0) {
      return false;
    }
    epochEnded((double) (now - epochStart) / (double) epochEvents);
    nanosPerRound = (double) (now - epochStart) / (double) epochRounds;
    epochStart = now;
    epochEvents = 0;
    epochRounds = 0;
    return !onTrial;
  }

  /** Takes what an event cost in the epoch. */
  void epochEnded(double cost) {
    if (!onTrial) {
      nanosPerEvent = cost;
      onTrial = --epochsUntilTrial == 0;
      return;
    }
    onTrial = false;
    if (cost < nanosPerEvent) {
      preferSharing = !preferSharing;
      nanosPerEvent = cost;
      // One epoch can mislead, so a change of mind is soon put to the test.
      epochsBetweenTrials = 1;
    } else {
      epochsBetweenTrials = Math.min(MOST_EPOCHS_BETWEEN_TRIALS, 4 * epochsBetweenTrials);
    }
    epochsUntilTrial = epochsBetweenTrials;
  }
}
