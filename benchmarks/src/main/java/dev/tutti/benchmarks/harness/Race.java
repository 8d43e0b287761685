package dev.tutti.benchmarks.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Programs that run in turn, each to be compared with the first.
 *
 * @param sources the files and folders to compile for them, within the benchmarks' package
 * @param isPort whether the first is a plain program and the others its port, with the same results
 * @param extraEvents how many global events the others have that the first has not, or 0
 */
record Race(
    String name, List<String> sources, List<Entrant> entrants, boolean isPort, int extraEvents) {
  private static final String PAIRS = "dev.tutti.benchmarks.pairs.";
  private static final String COSTS = "dev.tutti.benchmarks.costs.";
  private static final int FAILURES = 20;

  /** The first edge switch of a fat-tree with k=32, and the first aggregation switch. */
  private static final int EDGE = 8192;

  private static final int AGGREGATION = 8704;

  record Entrant(String label, String mainClass, List<String> arguments) {}

  /** Takes the factor by which to lengthen the ports' runs. */
  static List<Race> all(double scale) {
    String fatTree = "--topology fat-tree:k=32 --load 0.001 --stop 250us";
    String failures =
        IntStream.range(0, FAILURES)
            .mapToObj(
                i -> (EDGE + 17 * i) + "-" + aggregationOver(17 * i) + "@" + 10 * (i + 1) + "us")
            .collect(Collectors.joining(","));
    return List.of(
        port("overlay", "PlainOverlay", 10_000, 100 * scale),
        port("blockchain", "PlainBlockchain", 6000, 100 * scale),
        port("dht", "PlainDht", 5000, 60 * scale),
        port("queues", "PlainQueues", 1000, 5000 * scale),
        cost("chain-copy", "ChainCopy", "--height=1", "--height=1000", 0),
        cost("rewalk", "GlobalEventRewalk", "--via-interface=false", "--via-interface=true", 0),
        cost("churn", "ChurnCost", "--joins=0", "--joins=200", 200),
        cost("set-delay", "DelayChanges", "--changes=false", "--changes=true", 300),
        new Race(
            "link-failure",
            List.of(),
            List.of(
                onOneThread("no failure", "dev.tutti.net.Main", fatTree),
                onOneThread(
                    FAILURES + " failures", "dev.tutti.net.Main", fatTree + " --fail " + failures)),
            false,
            FAILURES));
  }

  /** A pod has 16 switches of each kind. */
  private static int aggregationOver(int edge) {
    return AGGREGATION + edge / 16 * 16;
  }

  private static Race port(String name, String plainClass, int size, double scaledLength) {
    String length = Long.toString(Math.max(1, Math.round(scaledLength)));
    List<Entrant> entrants = new ArrayList<>();
    entrants.add(
        new Entrant(
            "plain Java",
            PAIRS + name + "." + plainClass,
            List.of(Integer.toString(size), length)));
    for (int threads = 1; threads <= 2; threads++) {
      entrants.add(
          new Entrant(
              "--threads=" + threads,
              PAIRS + name + ".Main",
              List.of("--size=" + size, "--length=" + length, "--threads=" + threads)));
    }
    return new Race(name, List.of("pairs", "pairs/" + name), entrants, true, 0);
  }

  private static Race cost(String name, String model, String without, String with, int events) {
    String main = model + "Main";
    return new Race(
        name,
        List.of("costs/" + model + ".java"),
        List.of(onOneThread(without, COSTS + main, without), onOneThread(with, COSTS + main, with)),
        false,
        events);
  }

  private static Entrant onOneThread(String label, String mainClass, String options) {
    return new Entrant(label, mainClass, List.of((options + " --threads=1").split(" ")));
  }
}
