package dev.tutti.conformance.random;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.tutti.conformance.checkpoint.Folders;
import dev.tutti.conformance.checkpoint.Trial;
import dev.tutti.conformance.random.RandomModelsTest.Observed;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds resumed runs to the oracle. {@code -Dtutti.seeds} works as for {@link RandomModelsTest}.
 */
class RandomResumeTest {
  private static final int DEFAULT_SEEDS = 12;

  /** The last is on two ranks. */
  private static final List<String> KERNELS =
      List.of(
          "--kernel sequential",
          "--kernel adaptive --threads 1 --cut-threshold 1h",
          "--kernel adaptive --threads 3 --parallel-rounds always --cut-threshold 0",
          "--kernel adaptive --threads 1 --cut-threshold 0");

  @TempDir Path folder;
  private final ByteArrayOutputStream messages = new ByteArrayOutputStream();

  static LongStream seeds() {
    return RandomModelsTest.seeds().limit(Long.getLong("tutti.seeds", DEFAULT_SEEDS));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void anyKernelGoesOnFromAnothersCheckpoint(long seed) throws IOException {
    Scenario scenario = Scenario.of(seed);
    Observed oracle = observe(seed, 0);
    assertThat(
            observe(
                seed,
                seed,
                "--checkpoint-dir",
                folder,
                "--checkpoint-every",
                period(scenario, oracle)))
        .isEqualTo(oracle);
    List<Path> files = Folders.checkpoints(folder);
    assumeFalse(files.isEmpty(), "Skipped: the model ends at once");
    Object[] resume = {"--resume", files.get(0), "--checkpoint-dir", folder.resolve("later")};

    Observed resumed = observe(seed, seed + 1 + seed / 4 % 3, resume);
    assertThat(messages.toString(StandardCharsets.UTF_8)).startsWith("note: resuming at");
    int earlier = oracle.output().size() - resumed.output().size();
    assertThat(resumed).as("%s", scenario).isEqualTo(withoutLines(oracle, earlier));

    Folders.pretendOtherCode(files.get(0));
    assertThat(observe(seed, seed + 2, resume)).as("%s", scenario).isEqualTo(resumed);
    assertThat(messages.toString(StandardCharsets.UTF_8))
        .contains("with the checkpoint's fingerprint");
  }

  /** Only three checkpoints are kept, and the first should be in the thick of the run. */
  private static String period(Scenario scenario, Observed oracle) {
    long length = oracle.failure().isEmpty() ? oracle.endTime() - scenario.epoch() : 0;
    return Math.max(3 * scenario.span(), length * 2 / 7) + "ps";
  }

  private Observed observe(long seed, long turn, Object... more) {
    int kernel = Math.floorMod(turn, KERNELS.size());
    int ranks = kernel == KERNELS.size() - 1 ? 2 : 1;
    messages.reset();
    return RandomModelsTest.observe(
        seed,
        KERNELS.get(kernel),
        (words, printed) -> {
          String[] all =
              Stream.concat(Stream.of(words), Stream.of(more).map(String::valueOf))
                  .toArray(String[]::new);
          return Trial.hearing(messages, () -> Trial.run(ranks, RandomModel.class, all, printed));
        });
  }

  private static Observed withoutLines(Observed whole, int count) {
    return new Observed(
        whole.failure(),
        whole.fingerprint(),
        whole.events(),
        whole.endTime(),
        whole.counters(),
        whole.histograms(),
        whole.output().subList(count, whole.output().size()));
  }
}
