package dev.tutti.conformance.touch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the wiring and partition of touched nodes to those of all nodes. */
class TouchedNodesTest {
  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("tutti.seeds", 12));
  }

  static IntStream cheapKinds() {
    return IntStream.range(0, Churn.CHEAP_KINDS);
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void resultsAreThoseOfWalkingAllNodes(long seed) {
    String model =
        " --seed " + seed + " --kinds " + (seed % 2 == 0 ? Churn.KINDS : Churn.CHEAP_KINDS);
    Result<Churn> oracle = run("--kernel sequential --whole" + model);
    assertThat(oracle.model().canary.laterAudits()).isGreaterThan(30);
    assertThat(oracle.output()).contains("uses link", "granted at");
    for (String kernel :
        List.of(
            "--kernel sequential",
            "--threads 1",
            "--threads 3 --parallel-rounds always",
            "--threads 2 --parallel-rounds always --cut-threshold 0")) {
      Result<Churn> result = run(kernel + model);
      assertThat(result.output()).as(kernel).isEqualTo(oracle.output());
      assertThat(result.fingerprint()).as(kernel).isEqualTo(oracle.fingerprint());
    }
  }

  @ParameterizedTest(name = "kind {0}")
  @MethodSource("cheapKinds")
  void everydayChangesAuditOnlyWhatTheyTouch(int kind) {
    String model = "--threads 1 --events 20 --kinds 1 --first-kind " + kind;
    Result<Churn> result = run(model);
    assertThat(result.model().canary.laterAudits()).isZero();
    assertThat(result.output()).isEqualTo(run(model + " --whole").output());
  }

  private static Result<Churn> run(String options) {
    return Simulation.run(Churn.class, options.split(" "));
  }
}
