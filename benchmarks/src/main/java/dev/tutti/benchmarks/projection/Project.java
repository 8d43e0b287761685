package dev.tutti.benchmarks.projection;

import dev.tutti.benchmarks.harness.Pods;
import dev.tutti.net.Scenario;
import dev.tutti.runtime.Simulation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Records a fat-tree's costs on one thread, and prints the speed-ups that they project. */
@Command(
    name = "project",
    mixinStandardHelpOptions = true,
    description = "Projects speed-ups for more cores.")
public final class Project implements Callable<Integer> {
  @Option(names = "--k", description = "of the fat-tree (default: ${DEFAULT-VALUE})")
  private int pods = 16;

  @Option(names = "--incast", description = "default: ${DEFAULT-VALUE}")
  private String incast = "0";

  @Option(names = "--stop", description = "default: ${DEFAULT-VALUE}")
  private String stop = "3ms";

  @Option(names = "--cores", split = ",", description = "default: ${DEFAULT-VALUE}")
  private List<Integer> cores = List.of(4, 8, 16, 24, 48, 96, 144);

  @Option(
      names = "--round-nanos",
      description = "assumed for planning and the gate (default: ${DEFAULT-VALUE})")
  private long roundNanos = 5_000;

  @Option(
      names = "--trace",
      paramLabel = "FILE",
      description = "replay this file of --cost-trace instead")
  private @Nullable Path given;

  @Override
  public Integer call() throws IOException {
    Trace trace = (given != null ? Trace.read(given) : record()).laterHalf();
    System.out.printf(
        Locale.ROOT,
        "Projected speed-up: %d LPs, %d rounds%ncores",
        trace.weights().size(),
        trace.rounds().size());
    for (Policy policy : Policy.values()) {
      System.out.printf(Locale.ROOT, "%10s", policy.name().toLowerCase(Locale.ROOT));
    }
    for (int count : cores) {
      System.out.printf(Locale.ROOT, "%n%5d", count);
      for (Policy policy : Policy.values()) {
        System.out.printf(
            Locale.ROOT, "%10.1f", new Replay(trace, policy, count).speedUp(roundNanos));
      }
    }
    System.out.println();
    return 0;
  }

  private Trace record() throws IOException {
    Path folder = Files.createTempDirectory("tutti-trace");
    Path parts = Pods.write(pods, folder);
    Path file = folder.resolve("trace");
    try {
      Simulation.run(
          Scenario.class,
          "--topology",
          "fat-tree:k=" + pods,
          "--incast",
          incast,
          "--stop",
          stop,
          "--threads",
          "1",
          "--fixed-partition",
          parts.toString(),
          "--cost-trace",
          file.toString());
      return Trace.read(file);
    } finally {
      for (Path made : List.of(file, parts, folder)) {
        Files.deleteIfExists(made);
      }
    }
  }
}
