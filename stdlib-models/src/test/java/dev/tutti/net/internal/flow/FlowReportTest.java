package dev.tutti.net.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.net.FlowResult;
import dev.tutti.net.traffic.Flow;
import java.util.Optional;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class FlowReportTest {
  private final FlowReport report = new FlowReport();

  private void add(int id, FlowResult.Status status) {
    OptionalLong unknown = OptionalLong.empty();
    report.add(
        new FlowResult(id, new Flow(4, 7, 1, 0), status, unknown, unknown, 0, Optional.empty()));
  }

  @Test
  void namesTheFlowsThatFailed() {
    add(0, FlowResult.Status.RUNNING);
    add(1, FlowResult.Status.UNREACHABLE);
    add(2, FlowResult.Status.TIMED_OUT);
    assertThat(report.failures())
        .containsExactly(
            "flow 1 from host 4 to host 7 failed: no path leads there",
            "flow 2 from host 4 to host 7 failed: the sender gave up after repeated timeouts");
  }

  @Test
  void countsThoseBeyondTheTenth() {
    for (int id = 0; id < 500; id++) {
      add(id, FlowResult.Status.UNREACHABLE);
    }
    assertThat(report.failures()).hasSize(11).endsWith("490 more flows failed");
  }
}
