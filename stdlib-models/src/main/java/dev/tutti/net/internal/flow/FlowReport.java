package dev.tutti.net.internal.flow;

import dev.tutti.net.FlowResult;
import dev.tutti.net.internal.text.Warnings;
import dev.tutti.net.traffic.Flow;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells the user about the flows when a run ends. */
final class FlowReport {
  private static final int MOST_NAMED = 10;
  private static final long SMALL_BYTES = 100_000;
  private static final long LARGE_BYTES = 1_000_000;
  private static final double PICOS_PER_MICRO = 1e6;

  private static final Histogram ALL = Histogram.named("fct_us");
  private static final Histogram SMALL = Histogram.named("fct_small_us");
  private static final Histogram MEDIUM = Histogram.named("fct_medium_us");
  private static final Histogram LARGE = Histogram.named("fct_large_us");
  private static final Histogram SLOWDOWN = Histogram.named("slowdown");

  private final List<String> named = new ArrayList<>();
  private long flows;
  private long finished;
  private long failed;
  private long incomplete;

  void add(FlowResult result) {
    flows++;
    switch (result.status()) {
      case FINISHED -> measure(result);
      case UNREACHABLE -> fail(result, "no path leads there");
      case TIMED_OUT -> fail(result, "the sender gave up after repeated timeouts");
      case INCOMPLETE -> incomplete++;
      case NOT_STARTED, RUNNING -> {}
    }
  }

  private void measure(FlowResult result) {
    finished++;
    double micros = (double) result.completionTime().orElseThrow() / PICOS_PER_MICRO;
    long bytes = result.flow().bytes();
    ALL.add(micros);
    (bytes < SMALL_BYTES ? SMALL : bytes <= LARGE_BYTES ? MEDIUM : LARGE).add(micros);
    result.slowdown().ifPresent(SLOWDOWN::add);
  }

  private void fail(FlowResult result, String reason) {
    if (++failed <= MOST_NAMED) {
      Flow flow = result.flow();
      named.add(
          String.format(
              Locale.ROOT,
              "flow %d from host %d to host %d failed: %s",
              result.id(),
              flow.source(),
              flow.destination(),
              reason));
    }
  }

  /** Describes the flows that no longer run would finish. */
  List<String> failures() {
    List<String> lines = new ArrayList<>(named);
    if (failed > MOST_NAMED) {
      lines.add((failed - MOST_NAMED) + " more flows failed");
    }
    if (incomplete > 0) {
      lines.add("flows that lost datagrams, and so have no completion time: " + incomplete);
    }
    return lines;
  }

  void publish(World world) {
    world.summarize("flows", flows);
    world.summarize("flows_finished", finished);
    if (finished > 0) {
      summarize(world, "fct_%s_us", ALL.total());
      summarize(world, "slowdown_%s", SLOWDOWN.total());
    }
    failures().forEach(Warnings::print);
  }

  private static void summarize(World world, String pattern, Distribution values) {
    world.summarize(pattern.replace("%s", "mean"), values.mean());
    world.summarize(pattern.replace("%s", "p50"), values.percentile(50));
    world.summarize(pattern.replace("%s", "p99"), values.percentile(99));
  }
}
