package dev.tutti.benchmarks.harness;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** PHOLD on Tutti and on a plain heap, in turn. */
@Command(
    name = "phold",
    mixinStandardHelpOptions = true,
    description = "Times PHOLD beside a hand-written heap.")
public final class PholdRace implements Callable<Integer> {
  private static final String PACKAGE = "dev.tutti.benchmarks.phold.";

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 5;

  @Option(
      names = "--units",
      description = "the simulated time, in mean delays (default: ${DEFAULT-VALUE})")
  private int units = 300;

  @Override
  public Integer call() throws IOException, InterruptedException {
    Map<String, List<Double>> nanos = new LinkedHashMap<>();
    try (Workspace workspace = Workspace.create()) {
      for (int round = 0; round < repeat; round++) {
        Execution heap = java(workspace, "HeapPhold", Integer.toString(units));
        add(nanos, "heap", heap.figure("run_seconds"), heap.figure("events"));
        for (String threads : List.of("1", "2")) {
          Path out = workspace.newFolder();
          java(
              workspace,
              "Main",
              "--stop",
              units + "us",
              "--threads",
              threads,
              "--out",
              out.toString());
          JsonObject summary = TuttiContender.summaryIn(out);
          add(
              nanos,
              "tutti-" + threads,
              summary.get("run_seconds").getAsDouble(),
              summary.get("events").getAsDouble());
        }
      }
    }
    nanos.forEach(
        (name, runs) ->
            System.out.printf(
                Locale.ROOT,
                "%-8s %6.1f ns an event%n",
                name,
                Medians.of(runs, Double::doubleValue)));
    return 0;
  }

  private static void add(
      Map<String, List<Double>> nanos, String name, double seconds, double events) {
    nanos.computeIfAbsent(name, unused -> new ArrayList<>()).add(seconds * 1e9 / events);
  }

  private static Execution java(Workspace workspace, String mainClass, String... arguments)
      throws IOException, InterruptedException {
    return Execution.ofJava(
        System.getProperty("java.class.path"),
        PACKAGE + mainClass,
        List.of(arguments),
        workspace.scratch());
  }
}
