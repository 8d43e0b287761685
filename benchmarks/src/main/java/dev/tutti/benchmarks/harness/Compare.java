package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the contenders in turn, so that a change in the machine's mood hits all alike. */
@Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    description = "Times Tutti beside its peers.")
public final class Compare implements Callable<Integer> {
  @Parameters(paramLabel = "WORKLOAD", description = "default: all")
  private List<String> workloadNames = List.of();

  @Option(
      names = "--contenders",
      split = ",",
      description = "of " + Contenders.NAMES + " (default: ${DEFAULT-VALUE})")
  private List<String> contenderNames =
      List.of("hand-written-1", "tutti-1", "tutti-2", "two-copies", "fixed-2");

  @Option(
      names = "--peer",
      paramLabel = "NAME=COMMAND",
      description =
          "another contender. {topology}, {flows} and {stop_ms} are filled in, and it must print"
              + " run_seconds=X and packet_hops=N")
  private Map<String, String> peers = new LinkedHashMap<>();

  @Option(
      names = "--zoo",
      paramLabel = "FILE",
      description = "a Topology Zoo file, for the workload zoo")
  private @Nullable Path zoo;

  @Option(names = "--chart", paramLabel = "FILE", description = "where to write a chart, as SVG")
  private @Nullable Path chartFile;

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 5;

  private final Chart chart = new Chart();

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workspace workspace = Workspace.create()) {
      List<Workload> workloads = workloads(workspace);
      workspace.buildJar();
      Contenders catalogue = new Contenders(workspace);
      Map<String, Contender> contenders = new LinkedHashMap<>();
      for (String name : contenderNames) {
        contenders.put(name, catalogue.named(name));
      }
      peers.forEach((name, command) -> contenders.put(name, catalogue.outside(command)));
      boolean agreed = true;
      for (Workload workload : workloads) {
        agreed &= compare(workload, contenders);
      }
      if (chartFile != null) {
        Files.writeString(chartFile, chart.toSvg());
      }
      return agreed ? 0 : 1;
    }
  }

  /** Returns whether all of Tutti's runs had one fingerprint. */
  private boolean compare(Workload workload, Map<String, Contender> contenders)
      throws IOException, InterruptedException {
    Map<String, List<Measurement>> runs = new LinkedHashMap<>();
    Set<String> fingerprints = new TreeSet<>();
    for (int round = 0; round < repeat; round++) {
      for (Map.Entry<String, Contender> contender : contenders.entrySet()) {
        if (contender.getValue().canRun(workload)) {
          Measurement run = contender.getValue().run(workload);
          runs.computeIfAbsent(contender.getKey(), unused -> new ArrayList<>()).add(run);
          fingerprints.add(run.fingerprint());
        }
      }
    }
    fingerprints.remove("");
    if (!runs.isEmpty()) {
      System.out.println(
          workload.name() + ", medians of " + repeat + ", fingerprint " + fingerprints);
      System.out.println(Medians.table(runs));
      chart.add(workload.name(), runs);
    }
    return fingerprints.size() <= 1;
  }

  private List<Workload> workloads(Workspace workspace) {
    Map<String, Workload> all = new LinkedHashMap<>();
    Workload.all(workspace, zoo).forEach(workload -> all.put(workload.name(), workload));
    if (!all.keySet().containsAll(workloadNames)) {
      throw new IllegalArgumentException("The workloads are " + all.keySet());
    }
    return workloadNames.isEmpty()
        ? List.copyOf(all.values())
        : workloadNames.stream().map(all::get).toList();
  }
}
