package dev.tutti.examples.bottlenecks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tutti.runtime.Simulation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class TwoBottlenecksTest {
  @Test
  void sharesAreNearThoseThatNs3Documents() {
    Map<String, Number> summary =
        Simulation.run(
                TwoBottlenecks.class,
                "--startup=100ms",
                "--convergence=400ms",
                "--measurement=500ms",
                "--threads=1")
            .summary();

    assertThat(summary.get("s1_mbps").doubleValue()).isCloseTo(23, withinPercentage(40));
    assertThat(summary.get("s2_mbps").doubleValue()).isCloseTo(471, withinPercentage(2));
    assertThat(summary.get("s3_mbps").doubleValue()).isCloseTo(74, withinPercentage(15));
    for (String group : List.of("s1", "s2", "s3")) {
      assertThat(summary.get(group + "_jain").doubleValue()).isGreaterThan(0.98);
    }
  }
}
