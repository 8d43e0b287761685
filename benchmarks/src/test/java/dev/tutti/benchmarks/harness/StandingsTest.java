package dev.tutti.benchmarks.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import org.junit.jupiter.api.Test;

class StandingsTest {
  private final Race race = Race.all(1).get(0);
  private final Standings standings = new Standings(race);

  @Test
  void ratiosAreToThePlainProgram() throws IOException {
    add(0, "result: 7", 4);
    add(1, "result: 7\n  fingerprint  ab", 2);
    assertThat(standings.table().replaceAll(" +", " "))
        .isEqualTo(
            """
            overlay plain Java 4.00 1.00 8.00 1.00 1.00 1.00
            overlay --threads=1 2.00 0.50 4.00 0.50 1.00 1.00
            """);
  }

  @Test
  void anotherResultIsRefused() throws IOException {
    add(0, "result: 7", 1);
    assertThatThrownBy(() -> add(1, "result: 8\n  fingerprint  ab", 1))
        .hasMessage("overlay: --threads=1 printed 'result: 8', and an earlier run 'result: 7'");
  }

  @Test
  void anotherFingerprintIsRefused() throws IOException {
    add(1, "result: 7\n  fingerprint  ab", 1);
    assertThatThrownBy(() -> add(2, "result: 7\n  fingerprint  cd", 1))
        .hasMessageContaining("'fingerprint  cd'");
  }

  private void add(int entrant, String output, double seconds) throws IOException {
    standings.add(
        race.entrants().get(entrant), new Execution(output, seconds, 2 * seconds, 1 << 20));
  }
}
