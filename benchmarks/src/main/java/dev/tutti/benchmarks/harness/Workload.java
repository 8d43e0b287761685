package dev.tutti.benchmarks.harness;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network scenario.
 *
 * @param options Tutti's options for it, without the stop time
 * @param files whether the topology and flows are HPCC files, which the peers can read too
 * @param pods the k of a fat-tree, or 0
 */
record Workload(String name, List<String> options, double stopMillis, boolean files, int pods) {
  static List<Workload> all(Workspace workspace, @Nullable Path zoo) {
    List<Workload> all =
        new ArrayList<>(
            List.of(
                ofFiles(workspace, "websearch-k8", "fat-tree-k8-100g", 20, 8),
                ofFiles(workspace, "incast-k8", "fat-tree-k8-100g", 5, 8),
                ofFiles(workspace, "permutation-k16", "fat-tree-k16-100g", 2, 16),
                ofFiles(workspace, "websearch-k4", "fat-tree-k4-10g", 500, 4),
                generated("bcube", "bcube:n=8,levels=2", 0.3, 20),
                generated("torus", "torus:rows=48,columns=48,rate=10Gbps", 0.02, 20),
                generated("idle-k32", "fat-tree:k=32", 0.00005, 500),
                generated("tiny-dumbbell", "dumbbell:pairs=8,rate=10Gbps", 0.1, 1000)));
    if (zoo != null) {
      all.add(generated("zoo", zoo.toString(), 0.1, 1000));
    }
    return all;
  }

  /** Web-search traffic on a topology that Tutti builds or reads. */
  static Workload generated(String name, String topology, double load, double stopMillis) {
    List<String> options =
        List.of(
            "--topology",
            topology,
            "--traffic",
            "web-search",
            "--load",
            BigDecimal.valueOf(load).toPlainString());
    return new Workload(name, options, stopMillis, false, 0);
  }

  private static Workload ofFiles(
      Workspace workspace, String flows, String topology, double stopMillis, int pods) {
    List<String> options =
        List.of(
            "--topology", workspace.file("workloads", topology + ".topology.txt"),
            "--flows", workspace.file("workloads", flows + ".flows.txt"));
    return new Workload(flows, options, stopMillis, true, pods);
  }

  String topology() {
    return options.get(1);
  }

  String flows() {
    return options.get(3);
  }

  String stopInMillis() {
    return BigDecimal.valueOf(stopMillis).stripTrailingZeros().toPlainString();
  }

  Workload until(double millis) {
    return new Workload(name, options, millis, files, pods);
  }
}
