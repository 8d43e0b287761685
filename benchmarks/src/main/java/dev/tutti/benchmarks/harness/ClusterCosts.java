package dev.tutti.benchmarks.harness;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What ranks and checkpoints cost, on fat-trees. */
@Command(
    name = "cluster",
    mixinStandardHelpOptions = true,
    showDefaultValues = true,
    description = "Measures runs on several ranks, and checkpoints.")
public final class ClusterCosts implements Callable<Integer> {
  private static final double LOAD = 0.3;
  private static final int HEAP_RANKS = 4;
  private static final double MEGABYTE = 1 << 20;

  enum Question {
    speed,
    heap,
    skew,
    checkpoint
  }

  @Parameters(paramLabel = "QUESTION", description = "of ${COMPLETION-CANDIDATES}")
  private List<Question> questions = List.of(Question.values());

  @Option(names = "--repeat", description = "runs of each contender")
  private int repeat = 3;

  @Option(names = "--k", description = "the fat-tree for all but heap")
  private int k = 16;

  @Option(names = "--ms", description = "how long speed and skew run")
  private double millis = 8;

  @Option(names = "--checkpoint-ms", description = "when the checkpoint is written")
  private double checkpointMillis = 1;

  @Option(names = "--heap-k", description = "the fat-tree for heap")
  private int heapK = 64;

  @Option(names = "--heap-ms", description = "when the heap is measured")
  private double heapMillis = 0.2;

  @Option(names = "--heap-limit", description = "each process's -Xmx for heap")
  private String heapLimit = "3g";

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (repeat < 1) {
      throw new IllegalArgumentException("--repeat must be at least 1");
    }
    try (Workspace workspace = Workspace.create()) {
      workspace.buildJar();
      for (Question question : questions) {
        System.out.println(
            switch (question) {
              case speed -> speed(workspace);
              case heap -> heap(workspace);
              case skew -> skew(workspace);
              case checkpoint -> checkpoint(workspace);
            });
      }
    }
    return 0;
  }

  private static Workload webSearch(int size, double stopMillis) {
    return Workload.generated("k=" + size, "fat-tree:k=" + size, LOAD, stopMillis);
  }

  private String speed(Workspace workspace) throws IOException, InterruptedException {
    return race(
        webSearch(k, millis),
        Map.entry("two threads", TuttiContender.of(workspace, "--threads", "2")),
        Map.entry("two ranks", onTwoRanks(workspace, "load")));
  }

  private String skew(Workspace workspace) throws IOException, InterruptedException {
    // The hosts of the first quarter of the pods, or of two, send to one another at full rate.
    int hosts = Math.max(2, k / 4) * k * k / 4;
    Stream<String> flows =
        IntStream.range(0, hosts)
            .mapToObj(host -> host + " " + (host + hosts / 2) % hosts + " 3 100 100000000000 0");
    Path file =
        Files.write(
            workspace.newFolder().resolve("skewed.txt"),
            Stream.concat(Stream.of(Integer.toString(hosts)), flows).toList());
    List<String> options = List.of("--topology", "fat-tree:k=" + k, "--flows", file.toString());
    return race(
        new Workload("skewed k=" + k, options, millis, false, k),
        Map.entry("equal split", onTwoRanks(workspace, "equal")),
        Map.entry("the planner", onTwoRanks(workspace, "load")));
  }

  private static Contender onTwoRanks(Workspace workspace, String planner) {
    return TuttiContender.of(workspace, "--ranks", "2", "--threads", "1", "--planner", planner);
  }

  private String race(
      Workload workload, Map.Entry<String, Contender> base, Map.Entry<String, Contender> other)
      throws IOException, InterruptedException {
    List<Measurement> bases = new ArrayList<>();
    List<Measurement> others = new ArrayList<>();
    alternate(workload, base.getValue(), bases, other.getValue(), others);
    double baseSeconds = Medians.of(bases, Measurement::runSeconds);
    double otherSeconds = Medians.of(others, Measurement::runSeconds);
    return String.format(
        Locale.ROOT,
        "%s, medians of %d: %s %.2f s, %s %.2f s, which is %.0f%% of the speed",
        workload.name(),
        repeat,
        base.getKey(),
        baseSeconds,
        other.getKey(),
        otherSeconds,
        100 * baseSeconds / otherSeconds);
  }

  private void alternate(
      Workload workload,
      Contender base,
      List<Measurement> bases,
      Contender other,
      List<Measurement> others)
      throws IOException, InterruptedException {
    for (int round = 0; round < repeat; round++) {
      bases.add(base.run(workload));
      others.add(other.run(workload));
      if (!bases.get(round).fingerprint().equals(others.get(round).fingerprint())) {
        throw new IOException("Two runs of " + workload.name() + " have different fingerprints");
      }
    }
  }

  /** The run ends soon after its one checkpoint, so that the rest adds little noise. */
  private String checkpoint(Workspace workspace) throws IOException, InterruptedException {
    String every = BigDecimal.valueOf(checkpointMillis).toPlainString() + "ms";
    List<Long> sizes = new ArrayList<>();
    Contender saving =
        workload -> {
          Path folder = workspace.newFolder();
          Measurement run =
              TuttiContender.of(
                      workspace, "--checkpoint-every", every, "--checkpoint-dir", folder.toString())
                  .run(workload);
          sizes.add(bytesIn(folder));
          return run;
        };
    List<Measurement> without = new ArrayList<>();
    List<Measurement> with = new ArrayList<>();
    double stopMillis =
        BigDecimal.valueOf(checkpointMillis).multiply(new BigDecimal("1.1")).doubleValue();
    alternate(webSearch(k, stopMillis), TuttiContender.of(workspace), without, saving, with);
    return String.format(
        Locale.ROOT,
        "k=%d, medians of %d: a checkpoint at %s adds %.2f s to the run, and has %.1f MB",
        k,
        repeat,
        every,
        Medians.of(with, Measurement::runSeconds) - Medians.of(without, Measurement::runSeconds),
        Medians.of(sizes, Long::doubleValue) / MEGABYTE);
  }

  private static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(Files::isRegularFile).mapToLong(file -> file.toFile().length()).sum();
    }
  }

  private String heap(Workspace workspace) throws IOException, InterruptedException {
    LiveHeap probe = new LiveHeap(workspace, webSearch(heapK, heapMillis), "-Xmx" + heapLimit);
    List<List<Long>> single = new ArrayList<>();
    List<List<Long>> ranks = new ArrayList<>();
    for (int round = 0; round < repeat; round++) {
      single.add(probe.ofEachRank(1));
      ranks.add(probe.ofEachRank(HEAP_RANKS));
    }
    double whole = Medians.of(single, bytes -> bytes.get(0).doubleValue());
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "k=%d, medians of %d: a single run's live heap is %.1f MB",
                heapK,
                repeat,
                whole / MEGABYTE));
    for (int rank : IntStream.range(0, HEAP_RANKS).toArray()) {
      double own = Medians.of(ranks, bytes -> bytes.get(rank).doubleValue());
      text.append(
          String.format(
              Locale.ROOT,
              "%n  rank %d: %.1f MB, %.0f%%",
              rank,
              own / MEGABYTE,
              100 * own / whole));
    }
    return text.toString();
  }
}
