package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GrainTest {
  @Test
  void followsTheLengthOfRoundsButNotEveryWobble() {
    Grain grain = new Grain(2, true);
    long now = System.nanoTime();
    assertThat(grain.wanted()).isEqualTo(48);
    assertThat(grain.reconsider(300_000, now)).isFalse();
    assertThat(grain.reconsider(2_000, now)).isTrue();
    assertThat(grain.wanted()).isEqualTo(1);
    grain.changed(now, now + 10);
    assertThat(grain.reconsider(1e9, now + 500)).isFalse();
    assertThat(grain.reconsider(1e9, now + 5_000)).isTrue();
    assertThat(grain.wanted()).isEqualTo(48);
  }
}
