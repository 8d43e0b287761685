package dev.tutti.examples.failover;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import org.junit.jupiter.api.Test;

class FailoverTest {
  @Test
  void onlyTheFollowerBehindTheCutSuspectsTheLeader() {
    Result<Failover> result = Simulation.run(Failover.class);

    // The last beat before the cut leaves at 9 ms and takes 100 us; the first after it, 500 us.
    assertThat(result.output().lines())
        .containsExactly(
            "12.1ms: follower 1 suspects the leader", "20.5ms: follower 1 trusts the leader");
    assertThat(result.total(Follower.HEARD)).isEqualTo(3 * 30 - 10);
  }

  @Test
  void aLongTimeoutOutlastsTheCut() {
    Result<Failover> result = Simulation.run(Failover.class, "--timeout", "12ms");

    assertThat(result.rows(Follower.VERDICTS)).isEmpty();
  }
}
