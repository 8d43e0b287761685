package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.conformance.checkpoint.Folders;
import dev.tutti.conformance.checkpoint.Trial;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A model with a coarser tick keeps every stated unit. */
class ResolutionTest {
  @TempDir Path folder;

  record Harvest(long time_ps, double days) {}

  @Node
  static class Farm {
    static final long SEASON = Time.days(365);
    static final Counter HARVESTS = Counter.named("harvests");
    static final Table<Harvest> LOG = Table.named("harvest", Harvest.class);

    @Link(delay = "200d")
    Farm next;

    @Handler
    void grow(int left) {
      HARVESTS.add(1);
      LOG.add(new Harvest(Sim.now(), Time.toDays(Sim.now())));
      System.out.println(Time.format(Sim.now()));
      if (left > 0) {
        Sim.after(SEASON, next).grow(left - 1);
      }
    }
  }

  @Model(main = "YearsMain", resolution = "1us")
  static class Years {
    @Param(time = true)
    long first = Time.millis(10);

    @Global(at = "start")
    void build(World world) {
      Farm one = world.add(new Farm());
      one.next = world.add(new Farm());
      one.next.next = one;
      Sim.after(first, one).grow(3);
      world.summarize("first_ps", first);
    }

    @Global(at = "1000d", every = "500d")
    void census() {
      System.out.println("census " + Time.toHours(Sim.now()));
    }
  }

  @Node
  static class Asker {
    @Link(delay = "2s")
    Asker peer;

    @Handler
    void ask() {
      Sim.requestGlobal(world -> System.out.println(Time.format(Sim.now())));
    }
  }

  @Model(main = "MillisMain", resolution = "10us")
  static class Millis {
    @Param boolean linked;
    @Param long nanos;

    @Global(at = "start")
    void build(World world) {
      Asker asker = world.add(new Asker());
      asker.peer = linked ? asker : null;
      Sim.after(Time.nanos(nanos) + Time.micros(14.0), asker).ask();
    }
  }

  @Model(main = "SecondsMain", resolution = "1s")
  static class Seconds {
    @Param boolean linked;
    @Param boolean fine;

    @Global(at = "start")
    void build(World world) {
      Asker asker = world.add(new Asker());
      asker.peer = linked ? asker : null;
      Sim.after(0, asker).ask();
      if (fine) {
        world.add(new Probe());
      }
    }
  }

  @Model(main = "TrespassMain", resolution = "1ms")
  static class Trespass {
    @Global(at = "start")
    void build() {
      System.out.println(Farm.SEASON);
    }
  }

  static class Early {
    static final long PAUSE = Time.millis(3);
  }

  @Model(main = "LateMain", resolution = "1ms")
  static class Late {
    @Global(at = "start")
    void build() {
      System.out.println(Early.PAUSE);
    }
  }

  @AfterEach
  void countInPicosecondsAgain() {
    Trial.hearing(new ByteArrayOutputStream(), () -> Kernel.SEQUENTIAL.run(world -> {}));
  }

  @OnEveryKernel
  void annotationsOptionsAndConstantsSpanYears(Kernel kernel) {
    Result<Years> result = kernel.run(Years.class, "--first", "48h", "--stop", "1600d");
    assertThat(result.output().lines())
        .containsExactly("48h", "567d", "census 24000.0", "1132d", "census 36000.0");
    assertThat(Time.toDays(result.endTime())).isEqualTo(1600);
  }

  @Test
  void filesStatePicosecondsPastALong() throws IOException {
    Simulation.run(Years.class, "--out", folder.toString(), "--stop", "1600d", "--trace", "1");
    assertThat(Files.readString(folder.resolve("summary.json")))
        .contains("\"simulated_ps\": 138240000000000000000")
        .contains("\"stop_ps\": 138240000000000000000")
        .contains("\"lookahead_ps\": 17280000000000000000")
        .contains("\"first_ps\": 10000000000", "\"first\": \"10ms\"", "\"resolution\": \"1us\"");
    String second = "48816000010000000000,";
    assertThat(Files.readAllLines(folder.resolve("harvest.csv")).get(2)).startsWith(second);
    assertThat(Files.readAllLines(folder.resolve("trace.csv")).get(1)).startsWith(second);
    assertThat(Files.readString(folder.resolve("counters-over-time.csv")))
        .containsPattern("\n\\d{20},harvests,2\n");
  }

  @Test
  void ranksGoOnFromACheckpoint() throws IOException {
    Result<Years> whole =
        Simulation.run(
            Years.class, "--checkpoint-dir", folder.toString(), "--checkpoint-every", "600d");
    String[] words = {"--resume", Folders.checkpoints(folder).get(0).toString()};
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    assertThat(Trial.hearing(errors, () -> Trial.run(2, Years.class, words, printed)).fingerprint())
        .isEqualTo(whole.fingerprint());
    assertThat(errors.toString(StandardCharsets.UTF_8)).startsWith("note: resuming at 600d");
    assertThat(whole.output()).endsWith(printed.toString(StandardCharsets.UTF_8));
    assertThat(printed.toString(StandardCharsets.UTF_8)).startsWith("census 24000.0");
  }

  @Test
  void modelsOfOneJvmShareANodeClassAndKeepTheirOwnTicks() {
    Result<Millis> fine = Simulation.run(Millis.class, "--linked");
    Result<Seconds> coarse = Simulation.run(Seconds.class, "--linked");
    assertThat(Time.toSeconds(fine.endTime())).isEqualTo(2.00001);
    assertThat(Time.toSeconds(coarse.endTime())).isEqualTo(2);
  }

  @Test
  void aRequestWithoutLinksWaitsAMillisecondOrOneTick() {
    assertThat(Simulation.run(Millis.class).output().lines()).containsExactly("1.01ms");
    assertThat(Simulation.run(Seconds.class).output().lines()).containsExactly("1s");
  }

  @Test
  void anExactTimeIsNeverRounded() {
    assertThatThrownBy(() -> Simulation.run(Millis.class, "--nanos", "15000"))
        .cause()
        .hasMessageContaining("15000 times 1ns is not a multiple of the model's resolution, 10us");
    assertThatThrownBy(() -> Simulation.run(Millis.class, "--stop", "5us"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--stop", "'5us' is not a multiple");
    assertThatThrownBy(() -> Simulation.run(Seconds.class, "--fine"))
        .hasMessageContainingAll("The delay of Probe.next", "'10ps' is not a multiple");
  }

  @Test
  void aConstantInOtherTicksIsRefused() {
    Simulation.run(Years.class);
    assertThatThrownBy(() -> Simulation.run(Trespass.class))
        .hasMessageContainingAll("ResolutionTest$Farm", "made in ticks of 1us");
    assertThat(List.of(Early.PAUSE)).containsExactly(3_000L);
    assertThatThrownBy(() -> Simulation.run(Late.class))
        .hasMessageContainingAll("ResolutionTest$Early", "made before its run");
  }

  @Test
  void aTimeMadeOutsideInOtherTicksIsWarnedOf() {
    assertThat(Time.micros(1)).isEqualTo(1_000_000);
    ByteArrayOutputStream errors = new ByteArrayOutputStream();
    Trial.hearing(errors, () -> Simulation.run(Seconds.class));
    assertThat(errors.toString(StandardCharsets.UTF_8))
        .contains("made times in ticks of 1ps outside a run, but Seconds counts in ticks of 1s");
  }
}
