package dev.tutti.benchmarks;

import java.util.List;

/** A topology, its flows, and how long to simulate them. */
record Workload(String name, String topology, String flows, int stopMillis) {
  static List<Workload> all(Workspace workspace) {
    return List.of(
        of(workspace, "websearch-k8", "fat-tree-k8-100g", 20),
        of(workspace, "incast-k8", "fat-tree-k8-100g", 5),
        of(workspace, "permutation-k16", "fat-tree-k16-100g", 2),
        of(workspace, "websearch-k4", "fat-tree-k4-10g", 500));
  }

  private static Workload of(Workspace workspace, String flows, String topology, int stopMillis) {
    return new Workload(
        flows,
        workspace.file("workloads", topology + ".topology.txt"),
        workspace.file("workloads", flows + ".flows.txt"),
        stopMillis);
  }
}
