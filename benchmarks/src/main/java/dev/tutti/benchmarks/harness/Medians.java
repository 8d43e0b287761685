package dev.tutti.benchmarks.harness;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** A table of medians, with each contender's ratio to the first. */
final class Medians {
  private Medians() {}

  static <T> double of(List<T> runs, ToDoubleFunction<T> figure) {
    double[] sorted = runs.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }

  static String table(Map<String, List<Measurement>> runs) {
    StringBuilder table =
        new StringBuilder(
            "contender        process s  ratio    ns a hop  ratio     peak MB  ratio  waiting   shared    packet-hops\n");
    List<ToDoubleFunction<Measurement>> figures =
        List.of(
            run -> run.process().wallSeconds(),
            Measurement::nanosPerHop,
            run -> (double) run.process().peakBytes() / (1 << 20));
    List<Measurement> first = runs.values().iterator().next();
    runs.forEach(
        (name, own) -> {
          table.append(String.format(Locale.ROOT, "%-14s", name));
          for (ToDoubleFunction<Measurement> figure : figures) {
            double median = of(own, figure);
            table.append(
                String.format(Locale.ROOT, "%12.2f %6.2f", median, median / of(first, figure)));
          }
          table.append(percent(of(own, run -> run.waiting().inAllRounds())));
          table.append(percent(of(own, run -> run.waiting().inSharedRounds())));
          table.append(String.format(Locale.ROOT, "%,15.0f\n", of(own, Measurement::packetHops)));
        });
    return table.toString();
  }

  private static String percent(double share) {
    return Double.isNaN(share) ? "        -" : String.format(Locale.ROOT, "%8.1f%%", 100 * share);
  }
}
