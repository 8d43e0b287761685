package dev.tutti.runtime.internal.adaptive;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Packs neighbouring LPs into bundles. A bundle's events of one slot are what a thread takes on at
 * a time: few enough to stay in its cache, and enough to pay for scheduling them.
 *
 * <p>A bundle has up to 64 groups, which run one after another. A group is one LP, unless the
 * bundle has more than that.
 */
public final class Bundling {
  static final int GROUP_BITS = 6;
  static final int GROUPS = 1 << GROUP_BITS;

  /** Enough to even out the threads' loads. */
  public static final int BUNDLES_PER_THREAD = 24;

  private static final int MAX_WEIGHT = 256;

  /** For each LP: its bundle, then its group. */
  private final int[] places;

  private final IntArrayList partOfBundle = new IntArrayList();

  public Bundling(int[] weights, int[] parts, int wanted) {
    this(weights, parts, wanted, 1);
  }

  /**
   * Makes at least {@code wanted} bundles, if there are LPs enough.
   *
   * @param parts each LP's part of a fixed partition, which no bundle straddles
   * @param scale by what factor a bundle may exceed the usual size
   */
  Bundling(int[] weights, int[] parts, int wanted, int scale) {
    long total = 0;
    for (int weight : weights) {
      total += weight;
    }
    long target = Math.min((long) MAX_WEIGHT * scale, total / wanted);
    places = new int[weights.length];
    for (int first = 0, end; first < weights.length; first = end) {
      long weight = weights[first];
      for (end = first + 1;
          end < weights.length
              && end - first < GROUPS * scale
              && weight + weights[end] <= target
              && parts[end] == parts[first];
          end++) {
        weight += weights[end];
      }
      int lpsInGroup = (end - first + GROUPS - 1) / GROUPS;
      for (int lp = first; lp < end; lp++) {
        places[lp] = partOfBundle.size() << GROUP_BITS | (lp - first) / lpsInGroup;
      }
      partOfBundle.add(parts[first]);
    }
  }

  public int count() {
    return partOfBundle.size();
  }

  public int bundleOf(int lp) {
    return places[lp] >>> GROUP_BITS;
  }

  public int[] partOfBundle() {
    return partOfBundle.toIntArray();
  }

  int placeOf(int lp) {
    return places[lp];
  }
}
