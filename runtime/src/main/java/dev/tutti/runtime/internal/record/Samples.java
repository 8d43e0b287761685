package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.Distribution;
import it.unimi.dsi.fastutil.ints.Int2LongOpenHashMap;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;

/** Counts values by their sign, exponent and first ten bits of mantissa. */
final class Samples implements Distribution {
  private static final int DROPPED_BITS = 42;

  private final Int2LongOpenHashMap buckets = new Int2LongOpenHashMap();
  private final ExactSum sum = new ExactSum();
  private int[] sortedKeys = {};
  private long count;
  private double min = Double.POSITIVE_INFINITY;
  private double max = Double.NEGATIVE_INFINITY;

  void add(double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("A histogram takes finite values, not " + value);
    }
    int magnitude = (int) (Double.doubleToRawLongBits(Math.abs(value)) >>> DROPPED_BITS);
    buckets.addTo(value < 0 ? -magnitude : magnitude, 1);
    sum.add(value);
    count++;
    min = Math.min(min, value);
    max = Math.max(max, value);
  }

  void add(Samples other) {
    other
        .buckets
        .int2LongEntrySet()
        .fastForEach(e -> buckets.addTo(e.getIntKey(), e.getLongValue()));
    sum.add(other.sum);
    count += other.count;
    min = Math.min(min, other.min);
    max = Math.max(max, other.max);
  }

  @Override
  public long count() {
    return count;
  }

  @Override
  public double sum() {
    return sum.dividedBy(1);
  }

  @Override
  public double mean() {
    return count == 0 ? Double.NaN : sum.dividedBy(count);
  }

  @Override
  public double min() {
    return count == 0 ? Double.NaN : min;
  }

  @Override
  public double max() {
    return count == 0 ? Double.NaN : max;
  }

  @Override
  public double percentile(double percent) {
    if (!(percent >= 0 && percent <= 100)) {
      throw new IllegalArgumentException("A percentile is from 0 to 100, not " + percent);
    }
    long rank =
        BigDecimal.valueOf(percent)
            .multiply(BigDecimal.valueOf(count))
            .movePointLeft(2)
            .setScale(0, RoundingMode.CEILING)
            .longValue();
    if (rank >= count) {
      return max();
    }
    if (rank <= 1) {
      return min();
    }
    // Buckets are never removed, so the same number of them means the same keys.
    if (sortedKeys.length != buckets.size()) {
      sortedKeys = buckets.keySet().toIntArray();
      Arrays.sort(sortedKeys);
    }
    int[] keys = sortedKeys;
    int at = 0;
    for (long seen = buckets.get(keys[0]); seen < rank; seen += buckets.get(keys[at])) {
      at++;
    }
    double magnitude = Double.longBitsToDouble((long) Math.abs(keys[at]) << DROPPED_BITS);
    return Math.max(min, Math.min(max, keys[at] < 0 ? -magnitude : magnitude));
  }

  @Override
  public String toString() {
    return "count "
        + count
        + ", mean "
        + mean()
        + ", min "
        + min()
        + ", median "
        + percentile(50)
        + ", p99 "
        + percentile(99)
        + ", max "
        + max();
  }
}
