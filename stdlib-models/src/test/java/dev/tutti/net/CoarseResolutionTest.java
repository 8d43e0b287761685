package dev.tutti.net;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.net.topology.LinkDefaults;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.SimulationException;
import org.junit.jupiter.api.Test;

class CoarseResolutionTest {
  @Model(main = "CoarseMain", resolution = "1ns")
  static class Coarse {
    @Global(at = "start")
    void build() {
      System.out.println(LinkDefaults.DEFAULT.hashCode());
    }
  }

  @Test
  void theLibraryIsRefusedBeforeItMakesAnyTime() {
    assertThatThrownBy(() -> Simulation.run(Coarse.class))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("network library counts in picoseconds", "resolution of 1ns");
  }
}
