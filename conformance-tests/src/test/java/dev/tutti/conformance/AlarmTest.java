package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import java.util.function.Consumer;

/** {@code Sim.schedule} and {@code Alarm}. */
class AlarmTest {
  static class Sleeper extends Probe {
    final Alarm alarm = new Alarm(this::ring);
    private int repeats;

    private void ring() {
      hear(alarm.isSet() ? "rang while set" : "rang");
      if (repeats-- > 0) {
        alarm.set(3);
      }
    }

    @Handler
    void set(long delay) {
      alarm.set(delay);
    }

    @Handler
    void repeat(int times) {
      repeats = times;
      alarm.set(0);
    }

    @Handler
    void cancel() {
      alarm.cancel();
    }

    @Handler
    void describe() {
      hear(alarm.isSet() + " " + alarm.time());
    }

    @Handler
    void scheduleThree() {
      Alarm doomed = Sim.schedule(5, () -> hear("cancelled"));
      Sim.schedule(4, doomed::cancel);
      Sim.schedule(6, () -> hear("kept"));
    }

    @Handler
    void setAroundAnEvent() {
      alarm.set(5);
      Sim.after(5, this).hear("event");
      alarm.set(5);
    }
  }

  private static Result<?> run(Kernel kernel, Consumer<Sleeper> script) {
    return kernel.run(world -> script.accept(world.add(new Sleeper())));
  }

  @OnEveryKernel
  void aScheduledActionRunsUnlessCancelled(Kernel kernel) {
    Result<?> result = run(kernel, node -> Sim.after(10, node).scheduleThree());
    assertThat(heardBy(result, 0)).containsExactly("kept@16");
    assertThat(result.events()).isEqualTo(3);
  }

  @OnEveryKernel
  void onlyTheLatestSettingCounts(Kernel kernel) {
    Result<?> result =
        run(
            kernel,
            node -> {
              Sim.after(0, node).set(10);
              Sim.after(1, node).set(Time.seconds(100));
              Sim.after(20, node).describe();
              Sim.after(21, node).set(4);
              Sim.after(26, node).describe();
              Sim.after(30, node).set(5);
              Sim.after(31, node).cancel();
              Sim.after(31, node).cancel();
              Sim.after(32, node).describe();
              Sim.after(33, node).set(7);
            });
    assertThat(heardBy(result, 0))
        .containsExactly(
            "true 100000000000001@20", "rang@25", "false 25@26", "false 35@32", "rang@40");
    assertThat(result.endTime()).isEqualTo(40);
  }

  @OnEveryKernel
  void anActionMaySetItsOwnAlarm(Kernel kernel) {
    assertThat(heardBy(run(kernel, node -> Sim.after(1, node).repeat(2)), 0))
        .containsExactly("rang@1", "rang@4", "rang@7");
  }

  @OnEveryKernel
  void settingAgainTakesANewPlaceInTheSendOrder(Kernel kernel) {
    assertThat(heardBy(run(kernel, node -> Sim.after(0, node).setAroundAnEvent()), 0))
        .containsExactly("event@5", "rang@5");
  }

  @OnEveryKernel
  void aCancelledTimerDoesNotKeepTheRunGoing(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Sleeper node = world.add(new Sleeper());
              Sim.after(0, node).set(1_000);
              Sim.after(25, node).cancel();
              world.every(10, () -> System.out.println(Sim.now()));
            });
    assertThat(result.output().lines()).containsExactly("10", "20");
    assertThat(result.endTime()).isEqualTo(25);
  }

  @OnEveryKernel
  void aGlobalEventMayCancelButNotSet(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Sleeper node = world.add(new Sleeper());
              Sim.after(0, node).set(10);
              world.at(10, node.alarm::cancel);
            });
    assertThat(heardBy(result, 0)).isEmpty();
    assertThatThrownBy(() -> run(kernel, node -> node.alarm.set(1)))
        .cause()
        .hasMessageContainingAll("Alarm.set", "world.at");
    assertThatThrownBy(() -> kernel.run(world -> Sim.schedule(1, () -> {})))
        .cause()
        .hasMessageContainingAll("Sim.schedule", "world.at");
  }

  @OnEveryKernel
  void aBadDelayIsRefused(Kernel kernel) {
    assertThatThrownBy(() -> run(kernel, node -> Sim.after(0, node).set(-5)))
        .hasRootCauseMessage("A delay cannot be negative: -5 ps");
    assertThatThrownBy(() -> run(kernel, node -> Sim.after(1, node).set(Long.MAX_VALUE - 1)))
        .hasRootCauseInstanceOf(ArithmeticException.class);
  }
}
