package dev.tutti.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Compiles the network library in fresh JVMs, as a user's javac would. */
@Command(
    name = "check-cost",
    mixinStandardHelpOptions = true,
    description = "Times the safety check within a compile.")
public final class CheckCost implements Callable<Integer> {
  private record Split(double compile, double check) {}

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 5;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workspace workspace = Workspace.create()) {
      String jar = workspace.buildJar();
      List<Split> runs = new ArrayList<>();
      for (int i = 0; i < repeat; i++) {
        Execution run =
            Execution.of(
                List.of(
                    Workspace.jdkTool("java"),
                    "-cp",
                    // The jar's checker must come first, since its libraries have other names.
                    jar + File.pathSeparator + System.getProperty("java.class.path"),
                    TimedCompile.class.getName(),
                    jar,
                    workspace.root().resolve("stdlib-models/src/main/java").toString(),
                    workspace.newFolder().toString()),
                workspace.scratch());
        runs.add(new Split(run.figure("compile_seconds"), run.figure("check_seconds")));
      }
      System.out.printf(
          Locale.ROOT,
          "medians of %d: compiling %.2f s, checking %.2f s, which adds %.0f%%%n",
          repeat,
          Medians.of(runs, Split::compile),
          Medians.of(runs, Split::check),
          100 * Medians.of(runs, run -> run.check() / run.compile()));
    }
    return 0;
  }
}
