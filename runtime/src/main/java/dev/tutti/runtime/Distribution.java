package dev.tutti.runtime;

/** What a {@link Histogram} held at one moment. Figures of no values at all are NaN. */
public interface Distribution {
  long count();

  /** Returns the exact sum, rounded once, so the order of the additions never shows. */
  double sum();

  double mean();

  double min();

  double max();

  /**
   * Returns the smallest value that {@code percent} of the values do not exceed, to within 0.1%.
   * Whole numbers up to 2,048 are exact.
   */
  double percentile(double percent);
}
