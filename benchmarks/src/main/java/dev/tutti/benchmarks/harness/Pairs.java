package dev.tutti.benchmarks.harness;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Whole processes with plain {@code java}, in turn. */
@Command(
    name = "pairs",
    mixinStandardHelpOptions = true,
    description =
        "Times models beside their plain originals, and features beside runs without them.")
public final class Pairs implements Callable<Integer> {
  private static final String SOURCES = "src/main/java/dev/tutti/benchmarks";

  @Parameters(
      paramLabel = "RACE",
      description =
          "overlay, blockchain, dht, queues, chain-copy, rewalk, churn, set-delay or link-failure"
              + " (default: all)")
  private List<String> names = new ArrayList<>();

  @Option(names = "--repeat", description = "default: ${DEFAULT-VALUE}")
  private int repeat = 3;

  @Option(
      names = "--scale",
      description = "lengthens the runs of the first four (default: ${DEFAULT-VALUE})")
  private double scale = 1;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeat < 1 || !(scale > 0)) {
      throw new IllegalArgumentException("--repeat and --scale must be positive");
    }
    List<Race> races = chosen();
    try (Workspace workspace = Workspace.create()) {
      String jar = workspace.buildJar();
      System.out.println(Standings.HEADING);
      for (Race race : races) {
        String classPath = compile(race, jar, workspace) + File.pathSeparator + jar;
        Standings standings = new Standings(race);
        for (int round = 0; round < repeat; round++) {
          for (Race.Entrant entrant : race.entrants()) {
            standings.add(
                entrant,
                Execution.ofJava(
                    classPath, entrant.mainClass(), entrant.arguments(), workspace.scratch()));
          }
        }
        System.out.print(standings.table());
      }
    }
    return 0;
  }

  /** Compiles as a user would: one model alone, with javac and the one jar. */
  private static Path compile(Race race, String jar, Workspace workspace)
      throws IOException, InterruptedException {
    Path classes = workspace.newFolder();
    if (race.sources().isEmpty()) {
      return classes;
    }
    List<String> command =
        new ArrayList<>(
            List.of(
                Workspace.jdkTool("javac"),
                "-cp",
                jar,
                "-processorpath",
                jar,
                "-d",
                classes.toString()));
    for (String source : race.sources()) {
      try (Stream<Path> files = Files.walk(Path.of(workspace.file(SOURCES, source)), 1)) {
        files.filter(Files::isRegularFile).forEach(file -> command.add(file.toString()));
      }
    }
    Execution.of(command, workspace.scratch());
    return classes;
  }

  private List<Race> chosen() {
    List<Race> all = Race.all(scale);
    List<String> known = all.stream().map(Race::name).toList();
    for (String name : names) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException(name + " is not one of " + String.join(", ", known));
      }
    }
    return all.stream().filter(race -> names.isEmpty() || names.contains(race.name())).toList();
  }
}
