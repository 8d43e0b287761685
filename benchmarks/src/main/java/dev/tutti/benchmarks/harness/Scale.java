package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** How cost and memory grow with the network and with simulated time, under web-search traffic. */
@Command(
    name = "scale",
    mixinStandardHelpOptions = true,
    description = "Measures growth with size and time.")
public final class Scale implements Callable<Integer> {
  private static final double LOAD = 0.3;
  private static final Pattern USED =
      Pattern.compile("(\\d+)([KMG]) \\([\\d.]+%\\) used\\s*$", Pattern.MULTILINE);

  enum Question {
    size,
    time,
    allocation,
    largest
  }

  @Parameters(paramLabel = "QUESTION", description = "of ${COMPLETION-CANDIDATES} (default: all)")
  private List<Question> questions = List.of(Question.values());

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 3;

  @Option(names = "--largest-ms", description = "how long k=64 runs (default: ${DEFAULT-VALUE})")
  private double largestMillis = 0.3;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workspace workspace = Workspace.create()) {
      workspace.buildJar();
      for (Question question : questions) {
        System.out.println(
            switch (question) {
              case size -> alternate(oneThread(workspace, ""), fatTree(8, 20), fatTree(32, 0.6));
              case time ->
                  alternate(oneThread(workspace, "-Xmx32m"), fatTree(4, 100), fatTree(4, 1000));
              case allocation -> allocation(workspace);
              case largest -> largest(workspace);
            });
      }
    }
    return 0;
  }

  private static Workload fatTree(int k, double stopMillis) {
    return Workload.generated("k=" + k, "fat-tree:k=" + k, LOAD, stopMillis);
  }

  private static Contender oneThread(Workspace workspace, String javaOptions) {
    return new TuttiContender(workspace, List.of("--threads", "1"), javaOptions);
  }

  private String alternate(Contender tutti, Workload... workloads)
      throws IOException, InterruptedException {
    Map<String, List<Measurement>> runs = new LinkedHashMap<>();
    for (int round = 0; round < repeat; round++) {
      for (Workload workload : workloads) {
        runs.computeIfAbsent(
                workload.name() + " " + workload.stopInMillis() + "ms", unused -> new ArrayList<>())
            .add(tutti.run(workload));
      }
    }
    return Medians.table(runs);
  }

  /** With a collector that frees nothing, the heap in use at the end is all that was allocated. */
  private static String allocation(Workspace workspace) throws IOException, InterruptedException {
    Contender tutti =
        oneThread(workspace, "-XX:+UnlockExperimentalVMOptions -XX:+UseEpsilonGC -Xmx4g -Xlog:gc");
    Measurement shorter = tutti.run(fatTree(8, 20));
    Measurement longer = tutti.run(fatTree(8, 150));
    return String.format(
        Locale.ROOT,
        "k=8 from 20 to 150 ms allocates %.2f bytes a packet-hop%n",
        (allocated(longer) - allocated(shorter)) / (longer.packetHops() - shorter.packetHops()));
  }

  private static double allocated(Measurement run) throws IOException {
    return USED.matcher(run.process().output())
        .results()
        .mapToDouble(
            used ->
                Double.parseDouble(used.group(1))
                    * Math.pow(1024, 1 + "KMG".indexOf(used.group(2))))
        .max()
        .orElseThrow(() -> new IOException("The JVM did not log the heap in use"));
  }

  private String largest(Workspace workspace) throws IOException, InterruptedException {
    Measurement run =
        new TuttiContender(workspace, List.of(), "-Xmx3g").run(fatTree(64, largestMillis));
    return String.format(
        Locale.ROOT,
        "k=64 in a 3 GB heap: %.1f s outside the run, %,.0f packet-hops at %.0f ns, peak %,d MB%n",
        run.process().wallSeconds() - run.runSeconds(),
        run.packetHops(),
        run.nanosPerHop(),
        run.process().peakBytes() >> 20);
  }
}
