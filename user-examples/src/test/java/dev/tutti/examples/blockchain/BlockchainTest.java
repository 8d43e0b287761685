package dev.tutti.examples.blockchain;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import org.junit.jupiter.api.Test;

class BlockchainTest {
  @Test
  void aFewBlocksAreOrphanedWhileOthersSpread() {
    Result<Blockchain> result = Simulation.run(Blockchain.class, "--miners", "50");

    int chain = result.summary().get("chain_blocks").intValue();
    // An hour brings 360 blocks. One takes about a second to spread, a tenth of the interval.
    assertThat(chain).isBetween(270, 380);
    assertThat(result.total(Miner.PROPAGATION).mean()).isBetween(0.7, 1.6);
    assertThat(result.summary().get("orphan_blocks").intValue()).isBetween(15, 60);
    assertThat(result.nodes(Miner.class).stream().mapToInt(miner -> miner.rewards).sum())
        .isEqualTo(chain);
  }
}
