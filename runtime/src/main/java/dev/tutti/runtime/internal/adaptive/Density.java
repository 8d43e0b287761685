package dev.tutti.runtime.internal.adaptive;

/**
 * Follows how many events the rounds and the bundles hold. A round or a visit to a bundle has a
 * fixed cost, which a few events do not repay.
 */
final class Density {
  private static final int ROUNDS_BETWEEN_LOOKS = 16;
  private static final int SPARSE_BELOW = 4;
  private static final int DENSE_ABOVE = 8;

  /** What a bundle should hold at a visit. It may be four times more or less. */
  private static final int EVENTS_FOR_A_VISIT = 512;

  private static final int VISITS_TO_JUDGE = 2048;
  private static final int MOST_SCALE = 1 << 16;

  private boolean sparse;
  private int scale = 1;
  private long rounds;
  private long events;
  private long visits;
  private long gathered;

  boolean wantsLook(long rounds) {
    return rounds - this.rounds >= ROUNDS_BETWEEN_LOOKS;
  }

  /** Returns whether rounds are so small that their events should run straight from the heap. */
  boolean isSparse() {
    return sparse;
  }

  /** Returns by what factor bundles may exceed their usual size. */
  int scale() {
    return scale;
  }

  /** Takes the rounds so far, and the events that they held. */
  void look(long rounds, long events) {
    sparse = events - this.events < (sparse ? DENSE_ABOVE : SPARSE_BELOW) * (rounds - this.rounds);
    this.rounds = rounds;
    this.events = events;
  }

  /**
   * Takes the visits to bundles so far and the events that they gathered, and returns whether
   * {@link #scale} has changed.
   *
   * @param canMerge whether a greater scale would make fewer bundles
   */
  boolean rescale(long visits, long gathered, boolean canMerge) {
    long newVisits = visits - this.visits;
    long newEvents = gathered - this.gathered;
    if (newVisits < VISITS_TO_JUDGE && newEvents < VISITS_TO_JUDGE * EVENTS_FOR_A_VISIT) {
      return false;
    }
    this.visits = visits;
    this.gathered = gathered;
    long each = Math.max(1, newEvents / newVisits);
    int before = scale;
    if (4 * each < EVENTS_FOR_A_VISIT && canMerge) {
      scale = (int) Math.min(MOST_SCALE, scale * Long.highestOneBit(EVENTS_FOR_A_VISIT / each));
    } else if (each > 4 * EVENTS_FOR_A_VISIT) {
      scale = (int) Math.max(1, scale / Long.highestOneBit(each / EVENTS_FOR_A_VISIT));
    }
    return scale != before;
  }
}
