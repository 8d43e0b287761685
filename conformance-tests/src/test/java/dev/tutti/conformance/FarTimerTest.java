package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.conformance.checkpoint.Trial;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.ByteArrayOutputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What is set or sent for past the end of time is no error until nothing else is left. */
class FarTimerTest {
  static class Sleeper extends Probe {
    final Alarm alarm = new Alarm(() -> heard.add("alarm@" + Sim.now()));
    long due;

    @Handler
    void set(long delay) {
      alarm.set(delay);
    }

    @Handler
    void setFar() {
      alarm.set(sleep());
    }

    private static long sleep() {
      return Time.hours(24 * 125);
    }

    @Handler
    void look() {
      heard.add(alarm.isSet() + " " + alarm.time());
    }

    @Handler
    void cancel() {
      alarm.cancel();
    }

    @Handler
    void sendFar() {
      Sim.after(Time.days(200.5), this).look();
    }

    @Handler
    void sendAtFar() {
      Sim.at(Sim.now() + Time.days(200), this).look();
    }

    @Handler
    void sendNever() {
      Sim.after(Time.seconds(Double.POSITIVE_INFINITY), this).look();
    }

    @Handler
    void addToFar() {
      due = Sim.now() + Time.hours(3000);
    }

    @Handler
    void halveFar() {
      long whole = Time.hours(3000);
      alarm.set(whole / 2);
    }

    @Handler
    void keepFar() {
      due = Time.hours(3000);
    }
  }

  /** The sleeper is node 1, and on two ranks it is the follower's. */
  private static Consumer<World> with(Consumer<Sleeper> script) {
    return world -> {
      Probe first = world.add(new Probe());
      Sleeper sleeper = world.add(new Sleeper());
      first.next = sleeper;
      script.accept(sleeper);
    };
  }

  @OnEveryKernel
  void aFarTimerThatIsCancelledOrSetAgainIsNoError(Kernel kernel) {
    Result<?> result =
        kernel.run(
            with(
                sleeper -> {
                  Sim.after(0, sleeper).set(5);
                  Sim.after(1, sleeper).setFar();
                  Sim.after(10, sleeper).look();
                  Sim.after(20, sleeper).set(7);
                  Sim.after(30, sleeper).set(Long.MAX_VALUE - 30);
                  Sim.after(40, sleeper).cancel();
                  Sim.after(50, sleeper).look();
                }));
    assertThat(heardBy(result, 1))
        .containsExactly("true " + Long.MAX_VALUE, "alarm@27", "false " + Long.MAX_VALUE);
    assertThat(result.endTime()).isEqualTo(50);
  }

  @OnEveryKernel
  void theLargestLongMeansNever(Kernel kernel) {
    Result<?> result =
        kernel.run(
            with(
                sleeper -> {
                  Sim.after(3, sleeper).set(Long.MAX_VALUE);
                  Sim.after(4, sleeper).sendNever();
                }),
            "--stop",
            "1s");
    assertThat(result.endTime()).isEqualTo(4);
    assertThat(heardBy(result, 1)).isEmpty();
  }

  private static List<Consumer<World>> farScripts() {
    return List.of(
        with(sleeper -> Sim.after(3, sleeper).setFar()),
        with(sleeper -> Sim.after(3, sleeper).sendFar()),
        with(sleeper -> Sim.after(3, sleeper).sendAtFar()));
  }

  @OnEveryKernel
  void theRunFailsOnceNothingElseIsLeft(Kernel kernel) {
    for (Consumer<World> script : farScripts()) {
      assertThatThrownBy(() -> kernel.run(script.andThen(world -> world.every(1, () -> {}))))
          .isInstanceOf(SimulationException.class)
          .hasMessageContaining("node 1 (Sleeper) scheduled at 3ps for past the end of time")
          .cause()
          .hasMessageContaining("Time overflow");
    }
    assertThatThrownBy(() -> kernel.run(world -> world.at(Time.days(365), world::stop)))
        .hasMessageContaining("an event of world.at, which a global event scheduled at 0s");
  }

  @Test
  void theLeaderHearsOfAFollowersFarTimer() {
    String[] words = {"--cut-threshold", "0"};
    assertThatThrownBy(
            () ->
                Scripted.with(
                    farScripts().get(0),
                    () -> Trial.run(2, Scripted.class, words, OutputStream.nullOutputStream())))
        .hasMessageContaining("a timer, which node 1 (Sleeper) scheduled at 3ps");
  }

  @OnEveryKernel
  void theClockGoesOnToAnEarlierStop(Kernel kernel) {
    for (Consumer<World> script : farScripts()) {
      Result<?> result =
          kernel.run(
              script.andThen(world -> world.every(40, () -> System.out.println(Sim.now()))),
              "--stop",
              "100ps");
      assertThat(result.endTime()).isEqualTo(100);
      assertThat(result.output().lines()).containsExactly("40", "80");
      assertThat(kernel.run(script.andThen(world -> world.at(9, world::stop))).endTime())
          .isEqualTo(9);
    }
  }

  @Test
  void aTimeThatNoLongHoldsCannotBeCalculatedWith() {
    for (Consumer<Sleeper> script :
        List.<Consumer<Sleeper>>of(
            sleeper -> Sim.after(3, sleeper).addToFar(),
            sleeper -> Sim.after(3, sleeper).halveFar())) {
      assertThatThrownBy(() -> Kernel.ONE_THREAD.run(with(script)))
          .cause()
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContainingAll("3000 times 1h is not within 106 days", "no part of a calc");
    }
  }

  @Test
  void onlyATimeThatGoesOutOfSightIsWarnedOf() {
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Trial.hearing(
        errors,
        () ->
            Kernel.ONE_THREAD.run(
                with(
                    sleeper -> {
                      Sim.after(1, sleeper).setFar();
                      Sim.after(2, sleeper).keepFar();
                      Sim.after(3, sleeper).keepFar();
                      Sim.after(4, sleeper).cancel();
                    })));
    assertThat(errors.toString(StandardCharsets.UTF_8))
        .containsOnlyOnce("warning: Time overflow")
        .contains("Sleeper.keepFar(FarTimerTest.java:");
  }
}
