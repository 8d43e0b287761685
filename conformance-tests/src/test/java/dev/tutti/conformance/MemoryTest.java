package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What is spent must not pile up. Each run has a heap far too small to keep it all. */
class MemoryTest {
  /** Replaces its timeout on every step, through a part that is new each time. */
  @Node
  static class Restless {
    private Alarm timeout;
    int steps;

    @Handler
    void step(long patience) {
      if (timeout != null) {
        timeout.cancel();
      }
      if (++steps < 2_000_000) {
        timeout = Sim.schedule(patience, () -> System.out.println("timed out"));
        Sim.after(Time.nanos(100), new Stepper(this)).step(patience);
      }
    }
  }

  static class Stepper {
    private final Restless owner;

    Stepper(Restless owner) {
      this.owner = owner;
    }

    @Handler
    void step(long patience) {
      owner.step(patience);
    }
  }

  @Model(main = "TimeoutsMain")
  static class Timeouts {
    @Param(help = "the length of each timeout", time = true)
    long patience;

    @Global(at = "start")
    void start(World world) {
      Restless node = world.add(new Restless());
      Sim.after(0, node).step(patience);
      world.onFinish(() -> System.out.println(node.steps + " steps to " + Time.format(Sim.now())));
    }
  }

  /** Without links the lanes reach a second ahead: one timeout is within that, one beyond. */
  @ParameterizedTest
  @ValueSource(strings = {"--patience=500ms", "--patience=1h"})
  void cancelledTimersDoNotFillTheMemory(String option, @TempDir Path scratch) throws Exception {
    String main = "dev.tutti.conformance.TimeoutsMain";
    assertThat(Jvm.run(System.getProperty("java.home"), scratch, "-Xmx64m", main, option))
        .containsExactly("2000000 steps to 199.9999ms");
  }
}
