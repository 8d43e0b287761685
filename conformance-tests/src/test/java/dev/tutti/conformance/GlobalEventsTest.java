package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;

/** When global events run, and how a run ends. */
class GlobalEventsTest {
  @Model(main = "TimetableMain")
  static class Timetable {
    @Param(help = "when the one node event is", time = true)
    long last = 25;

    final List<String> log = new ArrayList<>();

    @Global(at = "end")
    void end() {
      note("end");
    }

    @Global(at = "start")
    void start(World world) {
      note("start");
      Sim.after(last, world.add(new Probe())).hear("x");
      world.at(10, () -> note("at"));
      world.onFinish(() -> note("finish"));
    }

    @Global(every = "10ps")
    void every() {
      note("every");
    }

    @Global(at = "10ps")
    void once() {
      note("once");
    }

    @Global(at = "3ps", every = "20ps")
    void offset() {
      note("offset");
    }

    @Global(at = "start", every = "24ps")
    void fromStart() {
      note("fromStart");
    }

    private void note(String name) {
      log.add(name + "@" + Sim.now());
    }
  }

  static class Asker extends Probe {
    @Handler
    void ask(String text) {
      Sim.requestGlobal(world -> System.out.println(text + "@" + Sim.now()));
    }

    @Handler
    void askToStop() {
      Sim.requestStop();
    }
  }

  @OnEveryKernel
  void aRunEndsWhenOnlyPeriodicEventsRemain(Kernel kernel) {
    Result<Timetable> result = kernel.run(Timetable.class);
    assertThat(String.join(" ", result.model().log))
        .isEqualTo(
            "start@0 fromStart@0 offset@3 every@10 once@10 at@10 every@20 offset@23 fromStart@24"
                + " end@25 finish@25");
    assertThat(result.endTime()).isEqualTo(25);
    assertThat(result.events()).isEqualTo(1);
  }

  @OnEveryKernel
  void aSingleGlobalEventKeepsTheRunGoing(Kernel kernel) {
    assertThat(kernel.run(Timetable.class, "--last", "1ps").model().log)
        .endsWith("at@10", "end@10", "finish@10");
  }

  @OnEveryKernel
  void stopRunsNothingAtItsOwnTime(Kernel kernel) {
    assertThat(kernel.run(Timetable.class, "--stop", "10ps").model().log)
        .endsWith("offset@3", "end@10", "finish@10");
    assertThat(kernel.run(Timetable.class, "--stop", "0", "--last", "0").events()).isZero();
  }

  @OnEveryKernel
  void aRunThatRunsOutEndsBeforeItsStop(Kernel kernel) {
    assertThat(kernel.run(Timetable.class, "--stop", "1s").endTime()).isEqualTo(25);
  }

  @OnEveryKernel
  void worldStopEndsTheRunAfterThatEvent(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe probe = world.add(new Probe());
              Sim.after(6, probe).hear("before");
              Sim.after(7, probe).hear("at");
              world.at(7, world::stop);
              world.at(7, () -> System.out.println("too late"));
            });
    assertThat(heardBy(result, 0)).containsExactly("before@6");
    assertThat(result.output()).isEmpty();
    assertThat(result.endTime()).isEqualTo(7);
  }

  @OnEveryKernel
  void atTakesATimeAndEveryCountsFromNow(Kernel kernel) {
    List<String> lines =
        kernel.lines(
            world -> {
              world.at(
                  5,
                  () -> {
                    world.every(4, () -> System.out.println("every@" + Sim.now()));
                    world.at(5, () -> System.out.println("now@" + Sim.now()));
                    world.at(14, () -> System.out.println("later@" + Sim.now()));
                  });
            });
    assertThat(lines).containsExactly("now@5", "every@9", "every@13", "later@14");
    assertThatThrownBy(() -> kernel.run(world -> world.at(5, () -> world.at(4, () -> {}))))
        .hasRootCauseMessage("world.at takes a time, not a delay, and 4ps has passed");
    assertThatThrownBy(() -> kernel.run(world -> world.every(0, () -> {})))
        .hasRootCauseMessage("world.every needs a positive period, not 0");
  }

  @OnEveryKernel
  void theLargestLongMeansNever(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              world.at(Long.MAX_VALUE, () -> System.out.println("at"));
              world.at(3, () -> world.every(Long.MAX_VALUE, () -> System.out.println("every")));
            });
    assertThat(result.output()).isEmpty();
    assertThat(result.endTime()).isEqualTo(3);
  }

  @OnEveryKernel
  void aRequestWaitsForTheMedianOfThePositiveDelays(Kernel kernel) {
    List<String> lines =
        kernel.lines(
            world -> {
              Asker first = world.add(new Asker());
              Asker second = world.add(new Asker());
              for (long delay : new long[] {0, 0, 0, 0, 900, 2, 30, 40}) {
                first.peers.add(world.link(first, delay == 0 ? first : second, delay));
              }
              Sim.after(5, second).ask("second");
              Sim.after(5, first).ask("first");
              Sim.after(34, second).print("before");
              Sim.after(35, second).print("after");
              world.at(1, () -> Sim.requestGlobal(w -> System.out.println("global@" + Sim.now())));
            });
    assertThat(lines).containsExactly("global@1", "before", "first@35", "second@35", "after");
  }

  @OnEveryKernel
  void withoutLinksARequestWaitsAMillisecond(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Asker asker = world.add(new Asker());
              Sim.after(5, asker).askToStop();
              Sim.after(Time.millis(1) + 4, asker).hear("before");
              Sim.after(Time.millis(1) + 5, asker).hear("at");
            });
    assertThat(heardBy(result, 0)).containsExactly("before@1000000004");
    assertThat(result.endTime()).isEqualTo(1_000_000_005L);
  }

  @OnEveryKernel
  void aRequestPastTheEndOfTimeIsAnOverflow(Kernel kernel) {
    assertThatThrownBy(
            () ->
                kernel.run(world -> Sim.after(Long.MAX_VALUE - 9, world.add(new Asker())).ask("x")))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("Time overflow", "node 0");
  }
}
