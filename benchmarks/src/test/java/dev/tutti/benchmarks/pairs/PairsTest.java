package dev.tutti.benchmarks.pairs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.benchmarks.pairs.blockchain.Blockchain;
import dev.tutti.benchmarks.pairs.blockchain.PlainBlockchain;
import dev.tutti.benchmarks.pairs.dht.Dht;
import dev.tutti.benchmarks.pairs.dht.PlainDht;
import dev.tutti.benchmarks.pairs.overlay.Overlay;
import dev.tutti.benchmarks.pairs.overlay.PlainOverlay;
import dev.tutti.benchmarks.pairs.queues.PlainQueues;
import dev.tutti.benchmarks.pairs.queues.Queues;
import dev.tutti.runtime.Simulation;
import org.junit.jupiter.api.Test;

class PairsTest {
  @Test
  void theOverlayAgreesWithItsOriginal() {
    assertThat(run(Overlay.class, 50, 20))
        .isEqualTo(PlainOverlay.run(50, 20))
        .startsWith("result: 5000 heard");
  }

  @Test
  void theQueuesAgreeWithTheirOriginal() {
    assertThat(run(Queues.class, 20, 50))
        .isEqualTo(PlainQueues.run(20, 50))
        .startsWith("result: 80 jobs");
  }

  @Test
  void theBlockchainAgreesWithItsOriginal() {
    assertThat(run(Blockchain.class, 50, 100))
        .isEqualTo(PlainBlockchain.run(50, 100))
        .doesNotContain(" 0 ");
  }

  @Test
  void theDhtAgreesWithItsOriginal() {
    assertThat(run(Dht.class, 100, 5)).isEqualTo(PlainDht.run(100, 5)).doesNotContain(" 0 ");
  }

  private static String run(Class<?> model, int size, int length) {
    return Simulation.run(
            model,
            "--size=" + size,
            "--length=" + length,
            "--threads=2",
            "--parallel-rounds=always")
        .output()
        .strip();
  }
}
