package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The classic partition of a fat-tree: a part for each pod, with the core switches dealt out. */
public final class Pods {
  private Pods() {}

  /** Takes the nodes to be numbered hosts first, then edge, aggregation and core switches. */
  static List<Integer> of(int k) {
    List<Integer> parts = new ArrayList<>();
    for (int layerSize : new int[] {k * k * k / 4, k * k / 2, k * k / 2, k * k / 4}) {
      for (int node = 0; node < layerSize; node++) {
        parts.add(node * k / layerSize);
      }
    }
    return parts;
  }

  /** Writes the file that {@code --fixed-partition} takes. */
  public static Path write(int k, Path folder) throws IOException {
    return Files.write(folder.resolve("pods.txt"), of(k).stream().map(String::valueOf).toList());
  }
}
