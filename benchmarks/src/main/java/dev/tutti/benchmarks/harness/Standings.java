package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** The runs of one race so far. It refuses a run whose results differ from an earlier one's. */
final class Standings {
  static final String HEADING =
      "race          program                   wall s  ratio    CPU s  ratio  peak MB  ratio";

  private static final List<ToDoubleFunction<Execution>> FIGURES =
      List.of(
          Execution::wallSeconds,
          Execution::cpuSeconds,
          run -> (double) run.peakBytes() / (1 << 20));

  private final Race race;
  private final Map<Race.Entrant, List<Execution>> runs = new LinkedHashMap<>();
  private final Map<String, String> agreed = new LinkedHashMap<>();

  Standings(Race race) {
    this.race = race;
  }

  void add(Race.Entrant entrant, Execution run) throws IOException {
    if (!race.isPort()) {
      requireSame(entrant.label(), run.line("fingerprint"), entrant);
    } else {
      requireSame("result", run.line("result:"), entrant);
      if (!entrant.equals(race.entrants().get(0))) {
        requireSame("fingerprint", run.line("fingerprint"), entrant);
      }
    }
    runs.computeIfAbsent(entrant, unused -> new ArrayList<>()).add(run);
  }

  private void requireSame(String key, String line, Race.Entrant entrant) throws IOException {
    String earlier = agreed.putIfAbsent(key, line);
    if (earlier != null && !earlier.equals(line)) {
      throw new IOException(
          "%s: %s printed '%s', and an earlier run '%s'"
              .formatted(race.name(), entrant.label(), line, earlier));
    }
  }

  /** Returns a row of medians for each program, with its ratios to the first. */
  String table() {
    StringBuilder table = new StringBuilder();
    List<Execution> first = runs.values().iterator().next();
    runs.forEach(
        (entrant, own) -> {
          table.append(String.format(Locale.ROOT, "%-13s %-23s", race.name(), entrant.label()));
          for (ToDoubleFunction<Execution> figure : FIGURES) {
            double median = Medians.of(own, figure);
            table.append(
                String.format(
                    Locale.ROOT, "%9.2f %6.2f", median, median / Medians.of(first, figure)));
          }
          if (race.extraEvents() > 0 && !entrant.equals(race.entrants().get(0))) {
            double more =
                Medians.of(own, Execution::wallSeconds) - Medians.of(first, Execution::wallSeconds);
            table.append(
                String.format(Locale.ROOT, "  %.2f ms each", 1000 * more / race.extraEvents()));
          }
          table.append('\n');
        });
    return table.toString();
  }
}
