package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Simulation;
import org.junit.jupiter.api.Test;

class OptionGroupTest {
  static final class Timing {
    @Param(time = true)
    long gap = 5;

    @Param int retries = 2;
  }

  @Model(main = "GroupedMain")
  static class Grouped {
    @Param final Timing timing = new Timing();
    @Param int size = 1;
  }

  @Test
  void aGroupsFieldsAreOptionsOfTheModel() {
    Grouped model = Simulation.run(Grouped.class, "--gap", "3ns", "--size", "4").model();
    assertThat(model.timing.gap).isEqualTo(3000);
    assertThat(model.timing.retries).isEqualTo(2);
    assertThat(model.size).isEqualTo(4);
  }
}
