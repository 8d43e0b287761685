package dev.tutti.cli.sweep;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A histogram of {@code count} samples, by its values at {@link #PERCENTS}. */
record Quantiles(long count, List<Double> values) {
  static final List<Double> PERCENTS =
      DoubleStream.concat(
              IntStream.range(0, 100).asDoubleStream(), DoubleStream.of(99.5, 99.9, 100))
          .boxed()
          .toList();

  /** Estimates the quantiles of all the parts' samples together. Each is a value of some part. */
  static Quantiles pool(List<Quantiles> parts) {
    if (parts.size() == 1) {
      return parts.get(0);
    }
    long count = parts.stream().mapToLong(Quantiles::count).sum();
    double[] candidates =
        parts.stream().flatMap(part -> part.values.stream()).mapToDouble(v -> v).sorted().toArray();
    List<Double> pooled = new ArrayList<>();
    for (double percent : PERCENTS) {
      int low = 0;
      int high = candidates.length - 1;
      while (low < high) {
        int middle = (low + high) >>> 1;
        double weight =
            parts.stream()
                .mapToDouble(part -> part.count * part.percentUpTo(candidates[middle]))
                .sum();
        if (weight >= percent * count) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      pooled.add(candidates[low]);
    }
    return new Quantiles(count, pooled);
  }

  private double percentUpTo(double value) {
    int above = 0;
    while (above < values.size() && values.get(above) <= value) {
      above++;
    }
    return above == 0 ? 0 : PERCENTS.get(above - 1);
  }
}
