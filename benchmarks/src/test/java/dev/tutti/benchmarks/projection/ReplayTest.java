package dev.tutti.benchmarks.projection;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.benchmarks.harness.Pods;
import dev.tutti.net.Scenario;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Collections;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReplayTest {
  /** One part holds three quarters of the work, and the longest LP comes last. */
  private static Trace skewed() {
    Trace.Round round =
        new Trace.Round(
            IntList.of(0, 1, 2, 3), IntList.of(100, 100, 200, 400), IntList.of(1, 1, 2, 4));
    return new Trace(
        IntList.of(1, 1, 1, 1), IntList.of(0, 0, 1, 1), Collections.nCopies(200, round));
  }

  @Test
  void estimatesComeCloseToForesightAndAFixedPartitionDoesNot() {
    assertThat(new Replay(skewed(), Policy.FORESIGHT, 2).speedUp(0)).isEqualTo(2.0);
    assertThat(new Replay(skewed(), Policy.EVENTS, 2).speedUp(0)).isBetween(1.98, 2.0);
    assertThat(new Replay(skewed(), Policy.TIME, 2).speedUp(0)).isBetween(1.98, 2.0);
    assertThat(new Replay(skewed(), Policy.FIXED, 2).speedUp(0)).isEqualTo(800.0 / 600);
  }

  @Test
  void theLongestLpAndTheOverheadBoundAnyNumberOfCores() {
    assertThat(new Replay(skewed(), Policy.FORESIGHT, 144).speedUp(100)).isEqualTo(800.0 / 500);
  }

  @Test
  void aTraceAccountsForEveryEventAndChangesNoResult(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("trace");
    String pods = Pods.write(4, folder).toString();
    Result<Scenario> traced = run("--cost-trace", file.toString(), "--fixed-partition", pods);
    Trace trace = Trace.read(file);
    assertThat(trace.rounds().stream().mapToLong(round -> round.events().intStream().sum()).sum())
        .isPositive()
        .isEqualTo(traced.events());
    assertThat(trace.parts().intStream().filter(part -> part == 3).count()).isEqualTo(9);
    assertThat(traced.fingerprint())
        .isEqualTo(run("--kernel", "sequential").fingerprint())
        .isEqualTo(run("--threads", "3", "--fixed-partition", pods).fingerprint());
  }

  private static Result<Scenario> run(String... options) {
    return Simulation.run(
        Scenario.class,
        Stream.concat(
                Stream.of("--topology", "fat-tree:k=4", "--stop", "500us"), Stream.of(options))
            .toArray(String[]::new));
  }
}
