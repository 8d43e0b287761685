package dev.tutti.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs {@link Scenario} on files that a test writes or that the tests carry. */
public final class Runs {
  private Runs() {}

  public static Path workload(String name) {
    return Path.of("src/test/resources/workloads", name);
  }

  /** Writes a file whose lines {@code text} separates with semicolons. */
  public static Path write(Path folder, String name, String text) {
    try {
      return Files.writeString(folder.resolve(name), text.replace(';', '\n'));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns a flow file's text, given each flow as {@code src dst bytes startSeconds}. */
  static String flowList(List<String> flows) {
    return flows.stream()
        .map(flow -> ";" + flow.replaceFirst("(\\d+ \\d+)", "$1 3 100"))
        .collect(Collectors.joining("", Integer.toString(flows.size()), ""));
  }

  static Result<Scenario> run(String options) {
    return Simulation.run(Scenario.class, options.split(" ", -1));
  }

  static Result<Scenario> run(Path topology, Path flows, String... more) {
    Stream<String> files =
        Stream.of("--topology", topology.toString(), "--flows", flows.toString());
    return Simulation.run(
        Scenario.class, Stream.concat(files, Stream.of(more)).toArray(String[]::new));
  }

  static Result<Scenario> run(Path folder, String topology, List<String> flows, String... more) {
    return run(write(folder, "topology", topology), write(folder, "flows", flowList(flows)), more);
  }

  static List<FlowResult> flows(Result<Scenario> result) {
    return result.model().network().flows();
  }

  static long completionTime(FlowResult flow) {
    return flow.completionTime().orElseThrow();
  }

  /** Checks that every flow finished, and that no host still holds a connection. */
  static void assertAllDone(Network network) {
    assertThat(network.flows())
        .extracting(FlowResult::status)
        .containsOnly(FlowResult.Status.FINISHED);
    for (int host : network.topology().hosts()) {
      assertThat(network.host(host).openConnections()).isZero();
    }
  }
}
