package dev.tutti.benchmarks;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the contenders in turn, so that a change in the machine's mood hits all alike. */
@Command(
    name = "compare",
    mixinStandardHelpOptions = true,
    description = "Times Tutti beside its peers.")
final class Compare implements Callable<Integer> {
  @Parameters(paramLabel = "WORKLOAD", description = "default: all")
  private List<String> workloadNames = List.of();

  @Option(names = "--contenders", split = ",", description = "default: ${DEFAULT-VALUE}")
  private List<String> contenderNames = List.of("hand-written-1", "tutti-1", "tutti-2");

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 5;

  @Override
  public Integer call() throws IOException, InterruptedException {
    try (Workspace workspace = Workspace.create()) {
      workspace.buildJar();
      Map<String, Contender> contenders = new LinkedHashMap<>();
      for (String name : contenderNames) {
        contenders.put(name, contender(name, workspace));
      }
      boolean agreed = true;
      for (Workload workload : workloads(workspace)) {
        agreed &= compare(workload, contenders);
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
        Measurement run = contender.getValue().run(workload);
        runs.computeIfAbsent(contender.getKey(), unused -> new ArrayList<>()).add(run);
        fingerprints.add(run.fingerprint());
      }
    }
    fingerprints.remove("");
    System.out.println(
        workload.name() + ", medians of " + repeat + ", fingerprint " + fingerprints);
    System.out.println(Medians.table(runs));
    return fingerprints.size() <= 1;
  }

  private List<Workload> workloads(Workspace workspace) {
    Map<String, Workload> all = new LinkedHashMap<>();
    Workload.all(workspace).forEach(workload -> all.put(workload.name(), workload));
    if (!all.keySet().containsAll(workloadNames)) {
      throw new IllegalArgumentException("The workloads are " + all.keySet());
    }
    return workloadNames.isEmpty()
        ? List.copyOf(all.values())
        : workloadNames.stream().map(all::get).toList();
  }

  private static Contender contender(String name, Workspace workspace)
      throws IOException, InterruptedException {
    String threads = name.substring(name.lastIndexOf('-') + 1);
    if (name.matches("tutti-\\d+")) {
      return new TuttiContender(workspace, List.of("--threads", threads));
    } else if (name.matches("hand-written-\\d+")) {
      return HandWrittenContender.build(workspace, Integer.parseInt(threads));
    } else if (name.equals("sequential")) {
      return new TuttiContender(workspace, List.of("--kernel", "sequential"));
    }
    throw new IllegalArgumentException("The contenders are tutti-N, hand-written-N and sequential");
  }
}
