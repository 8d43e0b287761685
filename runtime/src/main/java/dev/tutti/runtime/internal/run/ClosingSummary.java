package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.options.RunOptions;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;

/** What a person reads when a run ends. */
final class ClosingSummary {
  private static final int MOST_THREADS_LISTED = 8;
  private static final int MOST_STATISTICS_LISTED = 20;

  private ClosingSummary() {}

  static String of(RunOptions options, Outcome outcome, Optional<Path> report) {
    List<String> lines = new ArrayList<>();
    lines.add(
        format(
            "%s at %s: %,d events in %.2f s on %d thread%s%s%s",
            switch (outcome.ending()) {
              case RUNNING -> "Running";
              case FINISHED -> "Finished";
              case STOPPED -> "Stopped";
              case INTERRUPTED -> "Interrupted";
              case FAILED -> "Failed";
            },
            Time.format(outcome.endTime()),
            outcome.events(),
            outcome.runSeconds(),
            options.threadsIn(outcome.kernel()),
            options.threadsIn(outcome.kernel()) == 1 ? "" : "s",
            options.ranks() == 1 ? "" : " in " + options.ranks() + " ranks",
            outcome.partial() ? ". The results are partial." : ""));
    lines.add(row("fingerprint", outcome.fingerprint()));
    outcome.figures().entrySet().stream()
        .filter(figure -> !outcome.quietFigures().contains(figure.getKey()))
        .forEach(
            figure -> lines.add(row(figure.getKey(), stated(figure.getKey(), figure.getValue()))));
    outcome.notes().stream().flatMap(String::lines).forEach(note -> lines.add("  " + note));
    addNamed(lines, "counters", outcome.recorder().counters(), ClosingSummary::stated);
    addNamed(lines, "histograms", outcome.recorder().unreadHistograms(), ClosingSummary::spread);
    KernelReport kernel = outcome.kernel();
    if (options.kernel() == RunOptions.KernelChoice.ADAPTIVE) {
      lines.add(
          row(
              "partition",
              format(
                  "%,d LP%s, lookahead %s, %,d rounds",
                  kernel.lps(),
                  kernel.lps() == 1 ? "" : "s",
                  Time.format(kernel.lookahead()),
                  kernel.rounds())));
      for (int i = 0; i < Math.min(MOST_THREADS_LISTED, kernel.threads().size()); i++) {
        lines.add(row("thread " + i, shares(kernel.threads().get(i))));
      }
    }
    outcome.speedLimit().forEach(sentence -> lines.add(row("speed limit", sentence)));
    options.out().ifPresent(folder -> lines.add(row("results", folder.toString())));
    report.ifPresent(page -> lines.add(row("report", page.toString())));
    return String.join(System.lineSeparator(), lines);
  }

  private static <T> void addNamed(
      List<String> lines,
      String heading,
      Map<String, T> statistics,
      BiFunction<String, T, String> text) {
    List<Map.Entry<String, T>> listed =
        statistics.entrySet().stream().limit(MOST_STATISTICS_LISTED).toList();
    int width = listed.stream().mapToInt(entry -> entry.getKey().length()).max().orElse(0);
    String label = heading;
    for (Map.Entry<String, T> entry : listed) {
      String padding = " ".repeat(width - entry.getKey().length() + 2);
      lines.add(
          row(label, entry.getKey() + padding + text.apply(entry.getKey(), entry.getValue())));
      label = "";
    }
    if (statistics.size() > listed.size()) {
      lines.add(row("", "and " + (statistics.size() - listed.size()) + " more in summary.json"));
    }
  }

  private static String spread(String name, Distribution values) {
    return format(
        "count %,d, mean %s, median %s, p99 %s",
        values.count(),
        stated(name, values.mean()),
        stated(name, values.percentile(50)),
        stated(name, values.percentile(99)));
  }

  private static String shares(KernelReport.ThreadTime time) {
    double percent = 100.0 / (double) Math.max(1, time.total());
    return format(
        "processing %.1f%%, waiting %.1f%%, messaging %.1f%%",
        (double) time.processing() * percent,
        (double) time.waiting() * percent,
        (double) time.messaging() * percent);
  }

  private static String stated(String name, Number value) {
    Number stated = SummaryFile.asStated(name, value);
    return !stated.equals(value) && stated instanceof BigInteger
        ? format("%,d", stated)
        : number(stated);
  }

  static String number(Number value) {
    if (value instanceof Long || value instanceof Integer) {
      return format("%,d", value.longValue());
    }
    double size = Math.abs(value.doubleValue());
    if (size >= 1e5 && size < 1e18) {
      return format("%,.0f", value.doubleValue());
    }
    return format("%,.6g", value.doubleValue()).replaceFirst("(\\.\\d*[1-9])0+$|\\.0+$", "$1");
  }

  private static String row(String name, String value) {
    return format("  %-18s %s", name, value);
  }

  @SuppressWarnings("AnnotateFormatMethod")
  private static String format(String pattern, Object... values) {
    return String.format(Locale.ROOT, pattern, values);
  }
}
