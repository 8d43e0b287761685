package dev.tutti.net;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.net.topology.FatTree;
import dev.tutti.net.topology.Rate;
import dev.tutti.net.traffic.Flow;
import dev.tutti.net.traffic.FlowList;
import dev.tutti.net.traffic.Trigger;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TriggerTest {
  private static final long DELAY = Time.micros(3);

  @Model(main = "ChainedMain")
  static class Chained {
    Network network;

    @Global(at = "start")
    void build(World world) {
      network = Network.on(FatTree.of(4, Rate.gbps(10), DELAY)).build(world);
      List<Flow> flows =
          IntStream.range(0, 9)
              .mapToObj(i -> new Flow(i, i + 7, 5000L * (i + 1), 0, i % 8))
              .toList();
      List<Integer> none = List.of();
      network.addFlows(
          new FlowList(
              flows,
              List.of(
                  new Trigger(Trigger.Kind.ONESHOT, 1, none, List.of(0, 1), List.of(2, 3)),
                  new Trigger(Trigger.Kind.MULTISHOT, 1, none, List.of(2, 3), List.of(4, 5, 6)),
                  new Trigger(Trigger.Kind.BARRIER, 2, none, List.of(4, 5), List.of(7)),
                  new Trigger(Trigger.Kind.ONESHOT, 1, List.of(7), none, List.of(8)))));
    }
  }

  private static long end(FlowResult flow) {
    return flow.flow().start() + Runs.completionTime(flow);
  }

  @Test
  void triggersChainFlowsAcrossHosts() {
    List<FlowResult> flows =
        Simulation.run(Chained.class, "--kernel=sequential").model().network.flows();
    long first = Math.min(end(flows.get(0)), end(flows.get(1))) + DELAY;
    assertThat(flows.subList(2, 6))
        .extracting(flow -> flow.flow().start())
        .containsExactly(first, first, end(flows.get(2)) + DELAY, end(flows.get(3)) + DELAY);
    assertThat(flows.get(6).status()).isEqualTo(FlowResult.Status.NOT_STARTED);
    assertThat(flows.get(7).flow().start()).isEqualTo(end(flows.get(5)) + DELAY);
    // The last ACK crosses six links.
    assertThat(flows.get(8).flow().start() - end(flows.get(7))).isBetween(7 * DELAY, 8 * DELAY);
    assertThat(flows.get(7).flow().trafficClass()).isEqualTo(7);
    assertThat(
            Simulation.run(Chained.class, "--threads=2", "--parallel-rounds=always")
                .model()
                .network
                .flows())
        .isEqualTo(flows);
  }
}
