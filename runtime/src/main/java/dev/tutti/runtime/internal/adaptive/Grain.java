package dev.tutti.runtime.internal.adaptive;

/**
 * Decides how many bundles to ask for. Fine ones balance long rounds; in short rounds they only add
 * overhead, and a model that is too small to share should run as it does on one thread.
 */
final class Grain {
  private static final long NANOS_WORTH_A_BUNDLE = 8_000;

  /** Filing all events anew may take this share of the time, at most. */
  private static final int PAUSE_FACTOR = 100;

  private final int most;
  private int wanted;
  private long quietUntil = System.nanoTime();

  /** Starts coarse, unless rounds are to be shared from the first. */
  Grain(int threads, boolean startsFine) {
    most = threads == 1 ? 1 : threads * Bundling.BUNDLES_PER_THREAD;
    wanted = startsFine ? most : 1;
  }

  int wanted() {
    return wanted;
  }

  /** Takes the work in a recent round, and returns whether {@link #wanted} has changed. */
  boolean reconsider(double nanosPerRound, long now) {
    int fitting = (int) Math.max(1, Math.min(most, nanosPerRound / NANOS_WORTH_A_BUNDLE));
    boolean farOff =
        fitting >= 2 * wanted || 2 * fitting <= wanted || (fitting == most && wanted < most);
    if (!farOff || !mayChange(now)) {
      return false;
    }
    wanted = fitting;
    return true;
  }

  boolean mayChange(long now) {
    return now - quietUntil >= 0;
  }

  void changed(long began, long ended) {
    quietUntil = ended + PAUSE_FACTOR * (ended - began);
  }
}
