package dev.tutti.runtime.internal.adaptive;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class DensityTest {
  private final Density density = new Density();

  @Test
  void roundsStaySparseUntilTheyAreClearlyDense() {
    density.look(100, 300);
    assertThat(density.isSparse()).isTrue();
    density.look(200, 900);
    assertThat(density.isSparse()).isTrue();
    density.look(300, 1900);
    assertThat(density.isSparse()).isFalse();
  }

  @Test
  void bundlesGrowWhileTheyHoldFewEventsAndShrinkAgain() {
    assertThat(density.rescale(100, 100, true)).isFalse();
    assertThat(density.rescale(10_000, 30_000, false)).isFalse();
    assertThat(density.rescale(20_000, 60_000, true)).isTrue();
    assertThat(density.scale()).isEqualTo(128);
    assertThat(density.rescale(20_010, 2_060_000, false)).isTrue();
    assertThat(density.scale()).isEqualTo(1);
  }

  @Test
  void aLargeBundleSpreadsItsLpsOverAllGroups() {
    int[] weights = new int[1000];
    Arrays.fill(weights, 1);
    Bundling bundling = new Bundling(weights, new int[1000], 1, 8);
    assertThat(bundling.count()).isEqualTo(2);
    assertThat(bundling.placeOf(7)).isZero();
    assertThat(bundling.placeOf(511)).isEqualTo(63);
    assertThat(bundling.placeOf(512)).isEqualTo(64);
  }
}
