package dev.tutti.conformance.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.conformance.cluster.Restless;
import dev.tutti.conformance.cluster.ThreadRanks;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.run.InProcess;
import dev.tutti.runtime.internal.run.Outcome;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds the adaptive kernel to the sequential one. For a soak, pass {@code -Dtutti.seeds=5000}; to
 * repeat one seed, {@code -Dtutti.firstSeed=N -Dtutti.seeds=1}.
 */
class RandomModelsTest {
  private static final int DEFAULT_SEEDS = 60;
  private static final int[] THREADS = {1, 2, 3, 8};

  /** All that a run may be asked about. Of a failed run, only the output and the failure. */
  record Observed(
      String failure,
      String fingerprint,
      long events,
      long endTime,
      Map<String, Long> counters,
      String histograms,
      List<String> output) {}

  static LongStream seeds() {
    long first = Long.getLong("tutti.firstSeed", 1);
    return LongStream.range(first, first + Long.getLong("tutti.seeds", DEFAULT_SEEDS));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void everyTuningGivesTheOraclesResults(long seed) {
    Scenario scenario = Scenario.of(seed);
    Observed oracle = observe(seed, "--kernel sequential");
    assertThat(oracle.failure())
        .as("only the failures that the model intends")
        .matches("|.*(Exception: state -?\\d+|Time overflow).*");
    if (oracle.failure().isEmpty()) {
      assertThat(oracle.events()).isGreaterThanOrEqualTo(scenario.nodes());
    }
    for (String tuning : tunings(seed, scenario)) {
      assertThat(observe(seed, tuning)).as("%s%n%s", tuning, scenario).isEqualTo(oracle);
    }
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void ranksGiveTheOraclesResultsWhileNodesMove(long seed) {
    Scenario scenario = Scenario.of(seed);
    int ranks = 2 + (int) (seed % 2);
    List<String> tunings = tunings(seed, scenario);
    String tuning = tunings.get((int) (seed % 6));
    Observed observed =
        observe(
            seed,
            tuning,
            (words, printed) ->
                ThreadRanks.run(
                    RandomModel.class, words, printed, ranks, new Restless(ranks, seed)));
    assertThat(observed)
        .as("%s%n%s", tuning, scenario)
        .isEqualTo(observe(seed, "--kernel sequential"));
  }

  @Test
  void theDefaultSeedsCoverEveryFeature() {
    List<Scenario> all = LongStream.rangeClosed(1, DEFAULT_SEEDS).mapToObj(Scenario::of).toList();
    assertThat(all)
        .anyMatch(s -> s.sharedList() && s.rewires())
        .anyMatch(s -> s.zeroDelayPercent() == 100)
        .anyMatch(s -> s.farEvents() && s.periodic())
        .anyMatch(s -> s.requests() && s.prints())
        .anyMatch(s -> s.fails() && s.prints())
        .anyMatch(s -> s.roams() && s.rewires())
        .anyMatch(Scenario::asksToStop)
        .anyMatch(s -> s.stop() > 0)
        .anyMatch(s -> s.epoch() > Long.MAX_VALUE - 100 * s.span());
  }

  /** Each thread count at the finest cut and at another, which rotates with the seed. */
  private static List<String> tunings(long seed, Scenario scenario) {
    List<String> cuts =
        List.of(
            "",
            " --cut-threshold " + (scenario.shortestLink() + 2) * scenario.grain() + "ps",
            " --cut-threshold " + 5 * scenario.span() + "ps",
            " --cut-threshold 1h");
    List<String> tunings = new ArrayList<>();
    for (int i = 0; i < THREADS.length; i++) {
      int turn = Math.floorMod(seed + i, cuts.size());
      String shared =
          (THREADS[i] > 1 ? "--yielding " : "")
              + ("--parallel-rounds always --threads " + THREADS[i] + " --load-estimate ");
      tunings.add(shared + (turn < 2 ? "time" : "events") + " --cut-threshold 0");
      tunings.add(shared + (turn < 2 ? "events" : "time") + cuts.get(turn));
    }
    tunings.add("--threads 2");
    return tunings;
  }

  static Observed observe(long seed, String tuning) {
    return observe(
        seed, tuning, (words, printed) -> InProcess.run(RandomModel.class, words, printed));
  }

  static Observed observe(
      long seed, String tuning, BiFunction<String[], OutputStream, Outcome> run) {
    long stop = Scenario.of(seed).stop();
    String options = tuning + " --seed " + seed + (stop > 0 ? " --stop " + stop + "ps" : "");
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    try {
      Outcome outcome = run.apply(options.split(" "), printed);
      return new Observed(
          "",
          outcome.fingerprint(),
          outcome.events(),
          outcome.endTime(),
          outcome.recorder().counters(),
          outcome.recorder().histograms().toString(),
          lines(printed));
    } catch (SimulationException e) {
      return new Observed(
          e.getMessage() + ": " + e.getCause(), "", 0, 0, Map.of(), "", lines(printed));
    }
  }

  private static List<String> lines(ByteArrayOutputStream printed) {
    return printed.toString(StandardCharsets.UTF_8).lines().toList();
  }
}
