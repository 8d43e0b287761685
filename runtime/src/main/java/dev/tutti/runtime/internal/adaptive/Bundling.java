package dev.tutti.runtime.internal.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Packs neighbouring LPs into bundles. A bundle's events of one slot are what a thread takes on at
 * a time: few enough to stay in its cache, and enough to pay for scheduling them.
 */
public final class Bundling {
  static final int LP_BITS = 6;
  static final int MAX_LPS = 1 << LP_BITS;

  /** Enough to even out the threads' loads. */
  public static final int BUNDLES_PER_THREAD = 24;

  private static final int MAX_WEIGHT = 256;

  /** For each LP: its bundle, then its number within the bundle. */
  private final int[] places;

  private final IntArrayList partOfBundle = new IntArrayList();

  /**
   * Makes at least {@code wanted} bundles, if there are LPs enough.
   *
   * @param parts each LP's part of a fixed partition, which no bundle straddles
   */
  public Bundling(int[] weights, int[] parts, int wanted) {
    long target = Math.min(MAX_WEIGHT, Arrays.stream(weights).asLongStream().sum() / wanted);
    places = new int[weights.length];
    int members = 0;
    long weight = 0;
    for (int lp = 0; lp < weights.length; lp++) {
      if (lp == 0
          || members == MAX_LPS
          || weight + weights[lp] > target
          || parts[lp] != parts[lp - 1]) {
        partOfBundle.add(parts[lp]);
        members = 0;
        weight = 0;
      }
      places[lp] = (partOfBundle.size() - 1) << LP_BITS | members++;
      weight += weights[lp];
    }
  }

  public int count() {
    return partOfBundle.size();
  }

  public int bundleOf(int lp) {
    return places[lp] >>> LP_BITS;
  }

  public int[] partOfBundle() {
    return partOfBundle.toIntArray();
  }

  int placeOf(int lp) {
    return places[lp];
  }
}
