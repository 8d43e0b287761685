package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.statistics.TimeAverage;

/** Statistics that start anew, and means over time. */
class WarmUpTest {
  static final Counter ARRIVALS = Counter.named("warm.arrivals");
  static final Counter UNTOUCHED = Counter.named("warm.untouched");
  static final Histogram LENGTHS = Histogram.named("warm.lengths");

  static class Desk extends Probe {
    final TimeAverage waiting = new TimeAverage();

    @Handler
    void queueIs(int length) {
      ARRIVALS.add(1);
      UNTOUCHED.add(1);
      LENGTHS.add(length);
      waiting.set(length);
    }
  }

  @OnEveryKernel
  void aResetForgetsWhatEveryNodeHasAdded(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              for (int i = 0; i < 10; i++) {
                Desk desk = world.add(new Desk());
                Sim.after(5, desk).queueIs(100);
                Sim.after(10, desk).queueIs(i);
              }
              world.at(10, ARRIVALS::reset);
              world.at(10, LENGTHS::reset);
              world.at(10, Histogram.named("warm.unused")::reset);
            });

    assertThat(result.total(ARRIVALS)).isEqualTo(10);
    assertThat(result.total(UNTOUCHED)).isEqualTo(20);
    assertThat(result.total(LENGTHS).count()).isEqualTo(10);
    assertThat(result.total(LENGTHS).max()).isEqualTo(9);
  }

  @OnEveryKernel
  void aTimeAverageWeighsEachValueByHowLongItHeld(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Desk desk = world.add(new Desk());
              Sim.after(10, desk).queueIs(6);
              Sim.after(30, desk).queueIs(2);
              Sim.after(50, desk).queueIs(8);
              world.at(
                  40,
                  () -> {
                    System.out.println(desk.waiting.mean());
                    desk.waiting.reset();
                    System.out.println(desk.waiting.mean());
                  });
            });

    TimeAverage waiting = result.nodes(Desk.class).get(0).waiting;
    assertThat(result.output().lines()).containsExactly("3.5", "2.0");
    assertThat(waiting.value()).isEqualTo(8);
    assertThat(waiting.meanUntil(60)).isEqualTo(5);
    assertThatThrownBy(() -> waiting.meanUntil(49)).hasMessageContaining("set at 50ps");
  }
}
