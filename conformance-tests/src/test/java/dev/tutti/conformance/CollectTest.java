package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.io.TempDir;

/** Rows that go to a consumer instead of being kept. */
class CollectTest {
  record Tick(long time, int node) {}

  static final Table<Tick> TICKS = Table.named("ticks", Tick.class);

  static class Ticker extends Probe {
    @Handler
    void tick(int left) {
      TICKS.add(new Tick(Sim.now(), Sim.nodeId()));
      if (left > 1) {
        Sim.after(1, this).tick(left - 1);
      }
    }
  }

  /** Makes four nodes add a row at each time from 0 to 999. */
  private static Ticker startTickers(World world) {
    Ticker last = null;
    for (int i = 0; i < 4; i++) {
      Ticker ticker = world.add(new Ticker());
      ticker.next = last;
      Sim.after(0, ticker).tick(1000);
      last = ticker;
    }
    return last;
  }

  @OnEveryKernel
  void rowsComeInOrderAndBeforeGlobalEvents(Kernel kernel, @TempDir Path out) {
    List<Tick> seen = new ArrayList<>();
    List<Integer> counts = new ArrayList<>();
    kernel.run(
        world -> {
          startTickers(world);
          world.collect(TICKS, seen::add);
          world.at(505, () -> counts.add(seen.size()));
          world.onFinish(() -> counts.add(seen.size()));
        },
        "--out=" + out);
    assertThat(counts).containsExactly(4 * 505, 4000);
    assertThat(seen)
        .doesNotHaveDuplicates()
        .isSortedAccordingTo(Comparator.comparingLong(Tick::time).thenComparingInt(Tick::node));
    assertThat(out.resolve("ticks.csv")).doesNotExist();
  }

  @OnEveryKernel
  void aLateConsumerGetsTheKeptRowsAndNoneAreKeptAfter(Kernel kernel) {
    List<Tick> seen = new ArrayList<>();
    kernel.run(
        world -> {
          startTickers(world);
          world.at(10, () -> world.collect(TICKS, seen::add));
          world.at(20, () -> assertThatThrownBy(TICKS::rows).hasMessageContaining("keeps no rows"));
        });
    assertThat(seen).hasSize(4000).startsWith(new Tick(0, 0));
  }

  @OnEveryKernel
  void rowsEndAtAFailure(Kernel kernel) {
    List<Tick> seen = new ArrayList<>();
    assertThatThrownBy(
            () ->
                kernel.run(
                    world -> {
                      startTickers(world);
                      Sim.after(503, world.add(new Probe())).fail("broken");
                      world.collect(TICKS, seen::add);
                    }))
        .hasRootCauseMessage("broken");
    assertThat(seen).hasSize(4 * 504).endsWith(new Tick(503, 3));
  }

  @OnEveryKernel
  void aConsumerCannotAffectTheSimulation(Kernel kernel) {
    List<BiConsumer<World, Ticker>> deeds =
        List.of(
            (world, node) -> Sim.after(1, node).hear("late"),
            (world, node) -> Sim.random().nextInt(),
            (world, node) -> Sim.requestStop(),
            (world, node) -> TICKS.add(new Tick(0, 0)),
            (world, node) -> world.add(new Probe()),
            (world, node) -> world.stop());
    for (BiConsumer<World, Ticker> deed : deeds) {
      assertThatThrownBy(
              () ->
                  kernel.run(
                      world -> {
                        Ticker node = startTickers(world);
                        world.collect(TICKS, row -> deed.accept(world, node));
                      }))
          .isInstanceOf(SimulationException.class)
          .rootCause()
          .hasMessageContaining("A consumer of world.collect");
    }
  }
}
