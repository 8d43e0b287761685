package dev.tutti.runtime.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class CsvTest {
  record Point(double x, Set<String> tags) {}

  @Test
  void doublesHaveTheirShortestTextOnEveryJdk() {
    assertThat(
            Csv.row(
                Double.parseDouble("2e23"),
                Double.parseDouble("1e23"),
                2e-3,
                0.1 + 0.2,
                -1234567.123456789,
                4.9e-324,
                1.1f,
                1.0E10f,
                -0.0,
                Double.NaN))
        .isEqualTo(
            "2.0E23,1.0E23,0.002,0.30000000000000004,-1234567.123456789,4.9E-324,1.1,1.0E10,-0.0,NaN\n");
  }

  @Test
  void everyDoubleIsReadBackAsItWas() {
    new SplittableRandom(1)
        .longs(2000)
        .mapToDouble(Double::longBitsToDouble)
        .filter(Double::isFinite)
        .forEach(value -> assertThat(Double.parseDouble(Csv.row(value))).isEqualTo(value));
  }

  @Test
  void aLoneEmptyCellIsNoBlankLine() {
    assertThat(Csv.row(new Object[] {null})).isEqualTo("\"\"\n");
  }

  @Test
  void nestedValuesDoNotDependOnTheJvm() {
    assertThat(
            Csv.row(
                new Point(Double.parseDouble("2e23"), Set.of("c", "a", "b")),
                new double[] {Double.parseDouble("2e23")}))
        .isEqualTo("\"Point[x=2.0E23, tags=[a, b, c]]\",[2.0E23]\n");
  }
}
