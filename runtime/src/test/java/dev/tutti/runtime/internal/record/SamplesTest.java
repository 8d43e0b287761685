package dev.tutti.runtime.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SamplesTest {
  @Test
  void figuresOfNoValuesAreNaN() {
    Samples none = samples();
    assertThat(List.of(none.mean(), none.min(), none.max(), none.percentile(50)))
        .containsOnly(Double.NaN);
    assertThat(none.count()).isZero();
    assertThat(none.sum()).isZero();
  }

  @Test
  void smallWholeNumbersAreExact() {
    Samples samples = samples(IntStream.rangeClosed(-2_047, 2_048).asDoubleStream().toArray());
    for (int rank = 1; rank <= 4_096; rank += 3) {
      assertThat(samples.percentile(100.0 * rank / 4_096)).isEqualTo(rank - 2_048.0);
    }
  }

  @Test
  void aRankIsNotPushedUpByRounding() {
    Samples samples = samples(IntStream.rangeClosed(1, 1_000).asDoubleStream().toArray());
    assertThat(Stream.of(0.0, 0.1, 0.11, 7.0, 99.9, 99.91, 100.0).map(samples::percentile))
        .containsExactly(1.0, 1.0, 2.0, 70.0, 999.0, 1_000.0, 1_000.0);
  }

  @Test
  void mergedSharesAreWithinATenthOfAPercent() {
    SplittableRandom random = new SplittableRandom(1);
    double[] values = new double[1_000];
    Arrays.setAll(values, i -> Math.scalb(random.nextDouble(-1, 1), random.nextInt(-40, 40)));
    Samples merged = samples(Arrays.copyOf(values, 300));
    merged.add(samples(Arrays.copyOfRange(values, 300, values.length)));
    merged.add(samples());
    Arrays.sort(values);
    for (int percent = 1; percent <= 100; percent++) {
      assertThat(merged.percentile(percent))
          .isCloseTo(values[10 * percent - 1], withinPercentage(0.1));
    }
    assertThat(List.of(merged.min(), merged.max())).containsExactly(values[0], values[999]);
  }

  @Test
  void aPercentileStaysBetweenTheExtremes() {
    assertThat(samples(0.1, 0.1, 0.1, 0.1).percentile(50)).isEqualTo(0.1);
    assertThat(samples(-0.1, -0.1, -0.1, -0.1).percentile(50)).isEqualTo(-0.1);
  }

  @Test
  void refusesWhatIsOutOfRange() {
    assertThatIllegalArgumentException().isThrownBy(() -> samples(Double.POSITIVE_INFINITY));
    for (double percent : new double[] {-1, 100.1, Double.NaN}) {
      assertThatIllegalArgumentException().isThrownBy(() -> samples(1).percentile(percent));
    }
  }

  private static Samples samples(double... values) {
    Samples samples = new Samples();
    Arrays.stream(values).forEach(samples::add);
    return samples;
  }
}
