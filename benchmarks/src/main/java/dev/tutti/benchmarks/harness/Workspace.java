package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Where the project is, and a scratch folder that lasts as long as the measurements. */
record Workspace(Path root, Path scratch) implements AutoCloseable {
  static Workspace create() throws IOException {
    return new Workspace(
        Path.of(System.getProperty("tutti.root", ".")).toAbsolutePath(),
        Files.createTempDirectory("tutti-benchmarks"));
  }

  static String jdkTool(String name) {
    return Path.of(System.getProperty("java.home"), "bin", name).toString();
  }

  String launcher() {
    return root.resolve("tutti").toString();
  }

  /** Has the launcher build its jar, so that no measurement includes that, and returns its path. */
  String buildJar() throws IOException, InterruptedException {
    List<String> lines =
        Execution.of(List.of(launcher(), "classpath"), scratch).output().lines().toList();
    return lines.get(lines.size() - 1).replaceAll("\\e\\[0m", "");
  }

  String file(String folder, String name) {
    return root.resolve("benchmarks").resolve(folder).resolve(name).toString();
  }

  Path newFolder() throws IOException {
    return Files.createTempDirectory(scratch, "run");
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.walk(scratch)) {
      for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(file);
      }
    }
  }
}
