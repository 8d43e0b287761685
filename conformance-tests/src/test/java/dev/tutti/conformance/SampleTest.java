package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sampled;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Nodes that report on themselves between events. */
class SampleTest {
  record Reading(long since, long time, int node, long ticks) {}

  static final Table<Reading> READINGS = Table.named("readings", Reading.class);

  static class Meter extends Probe implements Sampled {
    final Alarm alarm = new Alarm(() -> mark++);
    long ticks;

    @Handler
    void tick(int left) {
      ticks++;
      if (next != null) {
        next.hear("tick");
      }
      if (left > 1) {
        alarm.set(1_000_000);
        Sim.after(10, this).tick(left - 1);
      } else {
        alarm.cancel();
      }
    }

    @Override
    public void sample(long since) {
      READINGS.add(new Reading(since, Sim.now(), Sim.nodeId(), ticks));
    }
  }

  enum Deed {
    SEND,
    SET_ALARM,
    CANCEL_ALARM,
    DRAW,
    REQUEST
  }

  static class Meddler extends Meter {
    Deed deed;

    @Override
    public void sample(long since) {
      switch (deed) {
        case SEND -> Sim.after(1, this).tick(1);
        case SET_ALARM -> alarm.set(1);
        case CANCEL_ALARM -> alarm.cancel();
        case DRAW -> mark = Sim.random().nextInt();
        case REQUEST -> Sim.requestStop();
      }
    }
  }

  @TempDir Path folder;

  /** Makes a chain of meters, each of which ticks at 0, 10, 20 and so on. */
  private static void start(World world, int meters, int ticks) {
    Meter previous = null;
    for (int i = 0; i < meters; i++) {
      Meter meter = world.add(new Meter());
      meter.next = previous;
      Sim.after(0, meter).tick(ticks);
      previous = meter;
    }
  }

  private static List<Reading> readings(Kernel kernel, Consumer<World> start, String... more) {
    List<Reading> readings = new ArrayList<>();
    kernel.run(start.andThen(world -> world.collect(READINGS, readings::add)), more);
    return readings;
  }

  private static Consumer<World> oneMeterEvery(long period) {
    return world -> {
      start(world, 1, 6);
      world.sampleEvery(period);
    };
  }

  @OnEveryKernel
  void aSampleComesBeforeTheEventsOfItsTimeAndTheLastAfterThem(Kernel kernel) {
    assertThat(readings(kernel, oneMeterEvery(25)))
        .containsExactly(
            new Reading(0, 25, 0, 3), new Reading(25, 50, 0, 5), new Reading(50, 50, 0, 6));
  }

  @OnEveryKernel
  void aStopAtTheTimeOfASampleGivesOneSample(Kernel kernel) {
    assertThat(readings(kernel, oneMeterEvery(20), "--stop=40ps"))
        .containsExactly(new Reading(0, 20, 0, 2), new Reading(20, 40, 0, 4));
  }

  @OnEveryKernel
  void withoutAFolderOrAPeriodNothingIsSampled(Kernel kernel) {
    assertThat(readings(kernel, world -> start(world, 2, 6))).isEmpty();
  }

  @Test
  void theRunPicksTheSameTimesOnEveryKernel() {
    Consumer<World> model = world -> start(world, 8, 300);
    List<Reading> expected = readings(Kernel.SEQUENTIAL, model, "--out=" + folder.resolve("a"));
    assertThat(expected.stream().map(Reading::time).distinct()).hasSizeBetween(100, 400).isSorted();
    for (Kernel kernel : List.of(Kernel.ONE_THREAD, Kernel.THREE_THREADS)) {
      assertThat(readings(kernel, model, "--out=" + folder.resolve(kernel.name())))
          .isEqualTo(expected);
    }
  }

  @OnEveryKernel
  void samplingChangesNeitherTheEventsNorTheEnd(Kernel kernel) {
    Consumer<World> plain = world -> start(world, 4, 50);
    List<Consumer<World>> models =
        List.of(
            plain,
            plain.andThen(world -> world.every(70, () -> System.out.println(Sim.now()))),
            plain.andThen(world -> world.at(210, world::stop)),
            plain.andThen(world -> world.at(900, () -> System.out.println("late"))));
    for (Consumer<World> model : models) {
      for (String stop : List.of("--stop=333ps", "--stop=1ms")) {
        Result<Scripted> expected = kernel.run(model, stop);
        Result<Scripted> sampled = kernel.run(model.andThen(world -> world.sampleEvery(7)), stop);
        assertThat(sampled.fingerprint()).isEqualTo(expected.fingerprint());
        assertThat(sampled.endTime()).isEqualTo(expected.endTime());
        assertThat(sampled.output()).isEqualTo(expected.output());
      }
    }
  }

  @OnEveryKernel
  void samplesDoNotKeepARunGoing(Kernel kernel) {
    Result<Scripted> result =
        kernel.run(world -> start(world, 2, 6), "--stop=1ms", "--out=" + folder);
    assertThat(result.endTime()).isEqualTo(60);
    assertThat(folder.resolve("summary.json")).content().containsPattern("\"status\": ?\"finished");
  }

  @OnEveryKernel
  void aSampleThatWouldChangeTheRunIsRefused(Kernel kernel) {
    for (Deed deed : Deed.values()) {
      Consumer<World> model =
          world -> {
            Meddler meddler = world.add(new Meddler());
            meddler.deed = deed;
            Sim.after(0, meddler).tick(9);
            world.sampleEvery(15);
          };
      assertThatThrownBy(() -> kernel.run(model))
          .hasMessageContaining("Node 0 (Meddler) failed at 15")
          .rootCause()
          .hasMessageStartingWith("A sample must not change the run");
    }
  }
}
