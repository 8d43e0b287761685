package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How a run ends when the model throws. */
class FailureTest {
  record Step(long time) {}

  static final Table<Step> STEPS = Table.named("steps", Step.class);

  static class Walker extends Probe {
    @Handler
    void step() {
      STEPS.add(new Step(Sim.now()));
    }

    @Handler
    void failInATimer() {
      Sim.schedule(2, () -> fail("late"));
    }
  }

  @Model(main = "DoomedMain")
  static class Doomed {
    @Global(at = "start")
    void start(World world) {
      Walker failing = world.add(new Walker());
      Walker healthy = world.add(new Walker());
      Sim.after(2, failing).fail("boom");
      Sim.after(2, failing).step();
      for (int time = 1; time <= 3; time++) {
        Sim.after(time, healthy).step();
      }
      world.onFinish(() -> world.summarize("finished_at", Sim.now()));
    }

    @Global(at = "end")
    void end(World world) {
      world.summarize("end_event_ran", 1);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--kernel=sequential", "--threads=1", "--threads=2", "--threads=8"})
  void theEarliestFailureIsReported(String option) {
    Consumer<World> manyFailInOneWindow =
        world -> {
          List<Probe> probes = Probe.chain(world, 100);
          for (int id = 99; id >= 0; id--) {
            Sim.after(id == 61 || id == 83 ? 1_001 : 1_002 + id % 7, probes.get(id)).fail("#" + id);
          }
        };
    assertThatThrownBy(() -> Kernel.THREE_THREADS.run(manyFailInOneWindow, option))
        .isInstanceOf(SimulationException.class)
        .hasMessage("Node 61 (Probe) failed at 1.001ns in Probe.fail")
        .cause()
        .hasMessage("#61")
        .hasStackTraceContaining("Probe.fail(Probe.java:");
  }

  @OnEveryKernel
  void theResultsSoFarAreKept(Kernel kernel, @TempDir Path out) {
    assertThatThrownBy(() -> kernel.run(Doomed.class, "--out", out.toString()))
        .hasRootCauseMessage("boom");
    assertThat(out.resolve("steps.csv")).hasContent("time\n1\n2\n");
    assertThat(out.resolve("summary.json"))
        .content()
        .contains("\"finished_at\": 2", "\"simulated_ps\": 2", "failed")
        .doesNotContain("end_event_ran");
  }

  @OnEveryKernel
  void aTimersFailureNamesItsNode(Kernel kernel) {
    assertThatThrownBy(
            () -> kernel.run(world -> Sim.after(1, world.add(new Walker())).failInATimer()))
        .hasMessage("Node 0 (Walker) failed at 3ps in a timer")
        .hasRootCauseMessage("late");
  }

  @OnEveryKernel
  void aFailureAfterTheStopNeverHappens(Kernel kernel) {
    assertThat(kernel.run(Doomed.class, "--stop", "2ps").summary()).containsKey("end_event_ran");
  }

  @OnEveryKernel
  void aGlobalEventsFailureNamesItsTime(Kernel kernel) {
    assertThatThrownBy(() -> kernel.run(world -> world.at(9, () -> Time.parse("soon"))))
        .isInstanceOf(SimulationException.class)
        .hasMessage("The model failed at 9ps in an event of world.at");
  }

  @OnEveryKernel
  void badInputIsPassedOnAsItIs(Kernel kernel) {
    Consumer<World> script =
        world -> {
          throw new BadInputException(Path.of("flows.txt"), 3, "no such host");
        };
    assertThatThrownBy(() -> kernel.run(script))
        .isInstanceOf(BadInputException.class)
        .hasMessage("flows.txt:3: no such host");
  }
}
