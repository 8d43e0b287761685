package dev.tutti.examples.ring;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Time;
import org.junit.jupiter.api.Test;

class RingTest {
  @Test
  void everyStationSeesTenTokens() {
    Result<Ring> result = Simulation.run(Ring.class, "--stations", "1000", "--threads", "2");

    assertThat(result.output().lines()).containsExactly("10 of 10000");
    assertThat(result.nodes(Station.class)).hasSize(1000).allMatch(station -> station.seen == 10);
    assertThat(result.endTime()).isEqualTo(Time.micros(27));
  }
}
