package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Sets contenders up by name. What has to be compiled is, before any timing. */
final class Contenders {
  static final String NAMES =
      "tutti-N, sharing-N, fixed-N, two-copies, sequential, hand-written-N and ns-3";

  /** ns-3 takes minutes for a whole workload, and its cost for a hop hardly changes along one. */
  private static final int NS3_SHORTENING = 20;

  private static final List<String> NS3_MODULES =
      List.of("core", "network", "internet", "applications", "point-to-point", "traffic-control");

  /** A contender that can run only some workloads. */
  private record Limited(Predicate<Workload> accepts, Contender contender) implements Contender {
    @Override
    public Measurement run(Workload workload) throws IOException, InterruptedException {
      return contender.run(workload);
    }

    @Override
    public boolean canRun(Workload workload) {
      return accepts.test(workload);
    }
  }

  private final Workspace workspace;

  Contenders(Workspace workspace) {
    this.workspace = workspace;
  }

  Contender named(String name) throws IOException, InterruptedException {
    String threads = name.substring(name.lastIndexOf('-') + 1);
    return switch (name.equals("ns-3") ? name : name.replaceFirst("-\\d+$", "-N")) {
      case "tutti-N" -> TuttiContender.of(workspace, "--threads", threads);
      case "sharing-N" ->
          TuttiContender.of(workspace, "--threads", threads, "--parallel-rounds", "always");
      case "sequential" -> TuttiContender.of(workspace, "--kernel", "sequential");
      case "fixed-N" ->
          new Limited(workload -> workload.pods() > 0, workload -> fixed(workload, threads));
      case "two-copies" -> this::twoCopies;
      case "hand-written-N" -> handWritten(threads);
      case "ns-3" -> ns3();
      default ->
          throw new IllegalArgumentException(
              "There is no contender " + name + ". There are " + NAMES);
    };
  }

  /** Splits the command at spaces before filling it in, so a path may hold anything. */
  Contender outside(String command) {
    return new Limited(
        Workload::files,
        workload ->
            peer(
                Stream.of(command.strip().split("\\s+"))
                    .map(word -> word.replace("{stop_ms}", workload.stopInMillis()))
                    .map(
                        word ->
                            word.replace("{topology}", workload.topology())
                                .replace("{flows}", workload.flows()))
                    .toList()));
  }

  private Measurement fixed(Workload workload, String threads)
      throws IOException, InterruptedException {
    Path pods = Pods.write(workload.pods(), workspace.newFolder());
    return TuttiContender.of(workspace, "--threads", threads, "--fixed-partition", pods.toString())
        .run(workload);
  }

  /** The ceiling for two threads: what the machine gives two runs that share nothing. */
  private Measurement twoCopies(Workload workload) throws IOException, InterruptedException {
    Callable<Measurement> copy = () -> TuttiContender.of(workspace, "--threads", "1").run(workload);
    FutureTask<Measurement> other = new FutureTask<>(copy);
    new Thread(other).start();
    Measurement first = TuttiContender.of(workspace, "--threads", "1").run(workload);
    try {
      Measurement second = other.get();
      double seconds = (first.runSeconds() + second.runSeconds()) / 2;
      return new Measurement(
          first.process(),
          seconds,
          2 * first.packetHops(),
          first.fingerprint(),
          Measurement.Waiting.UNKNOWN);
    } catch (ExecutionException e) {
      throw new IOException(e.getCause());
    }
  }

  private Contender handWritten(String threads) throws IOException, InterruptedException {
    String classes = workspace.newFolder().toString();
    Execution.of(
        List.of(
            Workspace.jdkTool("javac"), "-d", classes, workspace.file("peers", "HandWritten.java")),
        workspace.scratch());
    return new Limited(
        Workload::files,
        workload ->
            peer(
                List.of(
                    Workspace.jdkTool("java"),
                    "-cp",
                    classes,
                    "HandWritten",
                    workload.topology(),
                    workload.flows(),
                    workload.stopInMillis(),
                    threads)));
  }

  private Contender ns3() throws IOException, InterruptedException {
    Path folder = workspace.newFolder();
    String program = folder.resolve("ns3-flows").toString();
    List<String> compile =
        new ArrayList<>(
            List.of(
                "g++",
                "-O2",
                "-std=c++17",
                workspace.file("peers", "ns3-flows.cc"),
                "-o",
                program));
    NS3_MODULES.forEach(module -> compile.add("-lns3-" + module));
    try {
      Execution.of(compile, folder);
    } catch (IOException e) {
      throw new IOException(
          "ns-3 needs Debian's g++, libns3-dev, ns3, libgsl-dev and libsqlite3-dev. "
              + e.getMessage(),
          e);
    }
    return new Limited(
        Workload::files,
        workload ->
            peer(
                List.of(
                    program,
                    "--topology=" + workload.topology(),
                    "--flows=" + workload.flows(),
                    "--out=" + folder.resolve("flows.csv"),
                    "--stop="
                        + workload.until(workload.stopMillis() / NS3_SHORTENING).stopInMillis()
                        + "ms")));
  }

  private Measurement peer(List<String> command) throws IOException, InterruptedException {
    return Measurement.ofPeer(Execution.of(command, workspace.scratch()));
  }
}
