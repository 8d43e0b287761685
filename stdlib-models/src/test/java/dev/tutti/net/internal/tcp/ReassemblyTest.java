package dev.tutti.net.internal.tcp;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.net.Packet;
import org.junit.jupiter.api.Test;

class ReassemblyTest {
  @Test
  void reportsTheLatestThreeBlocksFirst() {
    Reassembly held = new Reassembly();
    for (long start : new long[] {10, 30, 50, 70, 35}) {
      assertThat(held.add(0, start, start + 5)).isZero();
    }
    assertThat(held.blocks())
        .isEqualTo(new Packet.Sack(30, 40, new Packet.Sack(70, 75, new Packet.Sack(50, 55, null))));

    assertThat(held.add(0, 0, 30)).isEqualTo(40);
    assertThat(held.blocks()).isEqualTo(new Packet.Sack(70, 75, new Packet.Sack(50, 55, null)));
    assertThat(held.add(40, 40, 70)).isEqualTo(75);
    assertThat(held.isEmpty()).isTrue();
  }
}
