package dev.tutti.runtime.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class ExactSumTest {
  @Test
  void nothingIsLostBetweenLargeAndSmall() {
    assertThat(sum(1e308, Double.MIN_VALUE, -1e308).dividedBy(1)).isEqualTo(Double.MIN_VALUE);
    assertThat(sum(Double.MIN_NORMAL, -Double.MIN_VALUE).dividedBy(1))
        .isEqualTo(Math.nextDown(Double.MIN_NORMAL));
    assertThat(sum().dividedBy(1)).isEqualTo(0.0);
  }

  @Test
  void roundsOnceAndToEven() {
    assertThat(sum(0x1p53, 1).dividedBy(1)).isEqualTo(0x1p53);
    assertThat(sum(0x1p53, 1, Double.MIN_VALUE).dividedBy(1)).isEqualTo(0x1p53 + 2);
  }

  @Test
  void aMeanSurvivesASumThatOverflows() {
    ExactSum sum = sum(Double.MAX_VALUE, Double.MAX_VALUE);
    assertThat(sum.dividedBy(1)).isInfinite();
    assertThat(sum.dividedBy(2)).isEqualTo(Double.MAX_VALUE);
  }

  @Test
  void carriesWhenOneExponentFillsUp() {
    for (double value : new double[] {Math.nextDown(2.0), Math.nextUp(-2.0)}) {
      double[] many = new double[1 << 14];
      Arrays.fill(many, value);
      assertThat(sum(many).dividedBy(1)).isEqualTo(value * many.length);
    }
  }

  @Test
  void agreesWithBigDecimalHoweverTheValuesAreSplit() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 50; trial++) {
      List<ExactSum> shares = List.of(sum(), sum());
      BigDecimal expected = BigDecimal.ZERO;
      for (int i = 0; i < 200; i++) {
        double value = Math.scalb(random.nextDouble(-1, 1), random.nextInt(-80, 80));
        shares.get(random.nextInt(2)).add(value);
        expected = expected.add(new BigDecimal(value));
      }
      shares.get(0).add(shares.get(1));
      assertThat(shares.get(0).dividedBy(1)).isEqualTo(Double.parseDouble(expected.toString()));
    }
  }

  private static ExactSum sum(double... values) {
    ExactSum sum = new ExactSum();
    Arrays.stream(values).forEach(sum::add);
    return sum;
  }
}
