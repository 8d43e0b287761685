package dev.tutti.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.benchmarks.harness.Measurement.Waiting;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class MediansTest {
  @Test
  void oneSlowRunDoesNotShow() {
    assertThat(Medians.of(List.of(3.0, 90.0, 1.0), Double::doubleValue)).isEqualTo(3.0);
    assertThat(Medians.of(List.of(3.0, 90.0, 1.0, 4.0), Double::doubleValue)).isEqualTo(3.5);
  }

  @Test
  void ratiosAreToTheFirstContender() {
    Map<String, List<Measurement>> runs = new LinkedHashMap<>();
    runs.put(
        "base",
        List.of(new Measurement(new Execution("", 2, 2, 1 << 20), 1, 1e7, "", Waiting.UNKNOWN)));
    runs.put(
        "other",
        List.of(
            new Measurement(
                new Execution("", 3, 3, 4 << 20), 1, 2e7, "", new Waiting(0.025, 0.01))));
    assertThat(Medians.table(runs).lines().toList().get(2).split(" +", -1))
        .containsExactly(
            "other", "3.00", "1.50", "50.00", "0.50", "4.00", "4.00", "2.5%", "1.0%", "20,000,000");
  }
}
