package dev.tutti.examples.queue;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Simulation;
import org.junit.jupiter.api.Test;

class CheckoutTest {
  @Test
  void staysMatchQueueingTheory() {
    Distribution stay = Simulation.run(Checkout.class).total(Till.STAY);

    // The stay in an M/M/1 queue is exponential, here with a mean of 2 s.
    assertThat(stay.count()).isEqualTo(160_000);
    assertThat(stay.mean()).isCloseTo(2, withinPercentage(3));
    assertThat(stay.percentile(99)).isCloseTo(2 * Math.log(100), withinPercentage(6));
  }

  @Test
  void theSeedChangesTheResultAndTheThreadsDoNot() {
    assertThat(output("1", "1")).isEqualTo(output("1", "2")).isNotEqualTo(output("2", "1"));
  }

  @Test
  void refusesAnOverload() {
    assertThatThrownBy(() -> Simulation.run(Checkout.class, "--load", "1.5"))
        .isInstanceOf(BadInputException.class)
        .hasMessage("--load must be between 0 and 1, not 1.5");
  }

  private static String output(String seed, String threads) {
    return Simulation.run(
            Checkout.class, "--customers", "500", "--seed", seed, "--threads", threads)
        .output();
  }
}
