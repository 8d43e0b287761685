package dev.tutti.net.internal.flow;

import dev.tutti.net.FlowResult;
import dev.tutti.net.internal.text.Warnings;
import dev.tutti.net.traffic.Flow;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.World;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Tells the user about the flows when a run ends. */
public final class FlowReport {
  private static final int MOST_NAMED = 10;

  private FlowReport() {}

  /** Adds the counts to the summary, names the flows that failed, and writes {@code flows.csv}. */
  public static void publish(List<FlowResult> results, World world) {
    world.summarize("flows", results.size());
    world.summarize(
        "flows_finished", results.stream().filter(r -> r.completionTime().isPresent()).count());
    failures(results).forEach(Warnings::print);
    world.outputFolder().ifPresent(folder -> write(results, folder.resolve("flows.csv")));
  }

  /** Describes the flows that no longer run would finish. */
  static List<String> failures(List<FlowResult> results) {
    List<FlowResult> failed =
        results.stream()
            .filter(
                r ->
                    r.status() == FlowResult.Status.UNREACHABLE
                        || r.status() == FlowResult.Status.TIMED_OUT)
            .toList();
    List<String> lines = new ArrayList<>();
    failed.stream().limit(MOST_NAMED).map(FlowReport::describe).forEach(lines::add);
    if (failed.size() > MOST_NAMED) {
      lines.add((failed.size() - MOST_NAMED) + " more flows failed");
    }
    return lines;
  }

  private static String describe(FlowResult failed) {
    return String.format(
        Locale.ROOT,
        "flow %d from host %d to host %d failed: %s",
        failed.id(),
        failed.flow().source(),
        failed.flow().destination(),
        failed.status() == FlowResult.Status.UNREACHABLE
            ? "no path leads there"
            : "the sender gave up after repeated timeouts");
  }

  private static void write(List<FlowResult> results, Path file) {
    try (Writer out = Files.newBufferedWriter(file)) {
      out.write("flow,src,dst,bytes,start_ps,fct_ps\n");
      for (FlowResult result : results) {
        Flow flow = result.flow();
        out.write(result.id() + "," + flow.source() + "," + flow.destination() + ",");
        out.write(flow.bytes() + "," + flow.start() + ",");
        if (result.completionTime().isPresent()) {
          out.write(Long.toString(result.completionTime().getAsLong()));
        }
        out.write('\n');
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + e.getMessage());
    }
  }
}
