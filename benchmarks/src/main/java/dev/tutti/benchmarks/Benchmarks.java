package dev.tutti.benchmarks;

import dev.tutti.benchmarks.harness.CheckCost;
import dev.tutti.benchmarks.harness.ClusterCosts;
import dev.tutti.benchmarks.harness.Compare;
import dev.tutti.benchmarks.harness.OneExperiment;
import dev.tutti.benchmarks.harness.Pairs;
import dev.tutti.benchmarks.harness.PholdRace;
import dev.tutti.benchmarks.harness.Scale;
import dev.tutti.benchmarks.projection.Project;
import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** The entry point of {@code benchmarks/run}. */
@Command(
    name = "benchmarks/run",
    mixinStandardHelpOptions = true,
    subcommands = {
      Compare.class,
      Pairs.class,
      Scale.class,
      PholdRace.class,
      Project.class,
      CheckCost.class,
      OneExperiment.class,
      ClusterCosts.class
    })
public final class Benchmarks {
  private Benchmarks() {}

  public static void main(String[] arguments) {
    CommandLine commands = new CommandLine(new Benchmarks());
    Objects.requireNonNull(commands.getSubcommands().get("jmh"))
        .setUnmatchedOptionsArePositionalParams(true);
    commands.setExecutionExceptionHandler(
        (failure, command, parsed) -> {
          System.err.println("error: " + failure.getMessage());
          return 1;
        });
    System.exit(commands.execute(arguments));
  }

  @Command(
      name = "jmh",
      description = "Times the lanes, the timers and the gate. Takes JMH's options.")
  void jmh(@Parameters String @Nullable [] options) throws IOException {
    org.openjdk.jmh.Main.main(options == null ? new String[0] : options);
  }
}
