package dev.tutti.net.internal.flow;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.net.FlowResult;
import dev.tutti.net.traffic.Flow;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class FlowReportTest {
  private static FlowResult result(int id, FlowResult.Status status) {
    return new FlowResult(id, new Flow(4, 7, 1, 0), status, OptionalLong.empty());
  }

  @Test
  void namesTheFlowsThatFailed() {
    List<FlowResult> results =
        List.of(
            result(0, FlowResult.Status.RUNNING),
            result(1, FlowResult.Status.UNREACHABLE),
            result(2, FlowResult.Status.TIMED_OUT));
    assertThat(FlowReport.failures(results))
        .containsExactly(
            "flow 1 from host 4 to host 7 failed: no path leads there",
            "flow 2 from host 4 to host 7 failed: the sender gave up after repeated timeouts");
  }

  @Test
  void countsThoseBeyondTheTenth() {
    assertThat(
            FlowReport.failures(Collections.nCopies(500, result(0, FlowResult.Status.UNREACHABLE))))
        .hasSize(11)
        .endsWith("490 more flows failed");
  }
}
