package dev.tutti.benchmarks.phold;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Time;
import org.junit.jupiter.api.Test;

class PholdTest {
  @Test
  void bothVersionsDoTheSameAmountOfWork() {
    long onTutti = Simulation.run(Phold.class, "--stop", "5us").events();
    assertThat(onTutti).isCloseTo(new HeapPhold().runUntil(Time.micros(5)), withinPercentage(1));
  }
}
