package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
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
    System.out.println(Standings.HEADING);
    try (Workspace workspace = Workspace.create()) {
      for (Race race : races) {
        Standings standings = new Standings(race);
        for (int round = 0; round < repeat; round++) {
          for (Race.Entrant entrant : race.entrants()) {
            standings.add(
                entrant,
                Execution.ofJava(entrant.mainClass(), entrant.arguments(), workspace.scratch()));
          }
        }
        System.out.print(standings.table());
      }
    }
    return 0;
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
