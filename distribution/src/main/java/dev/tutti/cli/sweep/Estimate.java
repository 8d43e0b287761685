package dev.tutti.cli.sweep;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The mean of a figure across {@code count} seeds.
 *
 * @param margin half the width of its 95% Student-t interval; null for one seed
 */
record Estimate(double mean, @Nullable Double margin, int count) {
  private static final double CONFIDENCE = 0.95;

  /** Takes at least one sample. */
  static Estimate of(double... samples) {
    int count = samples.length;
    // From the first sample, so that equal samples have a margin of exactly zero.
    double mean = samples[0] + Arrays.stream(samples).map(x -> (x - samples[0]) / count).sum();
    if (count == 1) {
      return new Estimate(mean, null, count);
    }
    double variance = Arrays.stream(samples).map(x -> (x - mean) * (x - mean)).sum() / (count - 1);
    double margin = criticalT(count - 1) * StrictMath.sqrt(variance / count);
    return new Estimate(mean, Double.isFinite(margin) ? margin : null, count);
  }

  /** Returns the t that 95% of Student's distribution lies within, on either side of zero. */
  static double criticalT(int degrees) {
    double low = 0;
    double high = StrictMath.PI / 2;
    for (int step = 0; step < 52; step++) {
      double middle = (low + high) / 2;
      if (shareWithin(middle, degrees) < CONFIDENCE) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return StrictMath.sqrt(degrees) * StrictMath.tan(low);
  }

  /** With t = sqrt(degrees) tan(angle), the distribution is a finite series in cos(angle). */
  private static double shareWithin(double angle, int degrees) {
    boolean odd = degrees % 2 == 1;
    double cos = StrictMath.cos(angle);
    double term = odd ? cos : 1;
    double sum = 0;
    for (int power = degrees % 2; power <= degrees - 2; power += 2) {
      sum += term;
      term *= cos * cos * (power + 1) / (power + 2);
    }
    double series = StrictMath.sin(angle) * sum;
    return odd ? (angle + series) * 2 / StrictMath.PI : series;
  }
}
