package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a run leaves in the folder of {@code --out}, and what it refuses to replace. */
class OutputFolderTest {
  record Item(String text) {}

  private static final Table<Item> ITEMS = Table.named("items", Item.class);
  private static final Counter SEEN = Counter.named("=seen, so far");
  private static final Histogram SIZES = Histogram.named("sizes");

  @Model(main = "ReaderMain")
  static class Reader {
    @Param String input = "";
  }

  @TempDir Path out;

  private static void addItem(World world) {
    Sim.after(5, Probe.chain(world, 2).get(0)).forward("x");
    ITEMS.add(new Item("first"));
  }

  private Result<?> run(Consumer<World> start, String... more) {
    return Kernel.ONE_THREAD.run(
        start,
        Stream.concat(Stream.of("--out", out.toString()), Stream.of(more)).toArray(String[]::new));
  }

  private JsonObject summary() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("summary.json"))).getAsJsonObject();
  }

  @Test
  void theSummaryDescribesTheRun() throws IOException {
    run(
        world -> {
          addItem(world);
          world.note("all <well>");
          world.sampleEvery(10);
          world.at(12, () -> SEEN.add(2));
          world.at(35, () -> SEEN.add(-2));
          IntStream.rangeClosed(1, 1000).forEach(SIZES::add);
        },
        "--stop",
        "1ns");
    JsonObject summary = summary();
    assertThat(summary.get("notes")).hasToString("[\"all <well>\"]");
    assertThat(summary.get("stop_ps").getAsLong()).isEqualTo(1000);
    assertThat(summary.get("command").toString())
        .startsWith("[\"java\"")
        .endsWith("\"--stop\",\"1ns\"]");
    assertThat(
            summary
                .getAsJsonObject("histograms")
                .getAsJsonObject("sizes")
                .get("quantiles")
                .toString())
        .startsWith("[1.0,10.0,20.0,")
        .endsWith(",990.0,995.0,999.0,1000.0]");
    assertThat(summary.getAsJsonArray("files").asList().stream().map(name -> name.getAsString()))
        .containsExactlyInAnyOrder(out.toFile().list())
        .contains("report.html", "items.csv");
    assertThat(out.resolve("counters-over-time.csv"))
        .hasContent("time_ps,counter,total\n20,\"'=seen, so far\",2\n35,\"'=seen, so far\",0\n");
  }

  @Test
  void aFailedRunHasAReportAndAFailedReportLosesNothing() throws IOException {
    assertThatThrownBy(() -> run(world -> Sim.after(1, world.add(new Probe())).fail("no")))
        .isInstanceOf(SimulationException.class);
    assertThat(out.resolve("report.html")).content().contains("\"failed\"");
    run(
        world -> {
          addItem(world);
          world.note(PlainReporter.BREAK);
        });
    assertThat(summary().get("files")).hasToString("[\"items.csv\",\"summary.json\"]");
    run(OutputFolderTest::addItem, "--no-report");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("items.csv", "summary.json");
  }

  @Test
  void otherResultsAreReplacedOnlyOnRequest() throws IOException {
    Path unrelated = Files.writeString(out.resolve("mine.csv"), "mine");
    run(OutputFolderTest::addItem);
    run(OutputFolderTest::addItem, "--kernel", "sequential");
    assertThatThrownBy(() -> run(world -> {}, "--seed", "2"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--seed was 1, and is now 2", "--overwrite");
    assertThatThrownBy(() -> Simulation.run(Reader.class, "--out", out.toString()))
        .hasMessageContaining("the model was " + Scripted.class.getName());
    assertThatThrownBy(
            () ->
                run(
                    world -> {
                      world.resultFile("items.csv").orElseThrow().write("x".repeat(100_000));
                      throw new BadInputException("bad");
                    },
                    "--overwrite"))
        .hasMessage("bad");
    assertThat(out.resolve("items.csv")).hasContent("text\nfirst\n");
    run(world -> {}, "--seed", "2", "--overwrite");
    assertThat(out.resolve("items.csv")).doesNotExist();
    assertThat(unrelated).hasContent("mine");
  }

  @Test
  void changedInputOrCodeMakesOtherResults() throws IOException {
    Path input = Files.writeString(out.resolve("input.txt"), "1");
    String[] options = {"--input", input.toString(), "--out", out.toString()};
    Simulation.run(Reader.class, options);
    Simulation.run(Reader.class, options);
    Files.writeString(input, "2");
    JsonObject summary = summary();
    summary.getAsJsonObject("identity").addProperty("code", "0");
    Files.writeString(out.resolve("summary.json"), summary.toString());
    assertThatThrownBy(() -> Simulation.run(Reader.class, options))
        .hasMessageContainingAll("input.txt has changed", "the model's code has changed");
  }

  @ParameterizedTest
  @ValueSource(strings = {"items.csv", "summary.json", "report.html", "counters-over-time.csv"})
  void aUsersFileIsNotReplaced(String name) throws IOException {
    Path mine = Files.writeString(out.resolve(name), "mine");
    assertThatThrownBy(() -> run(world -> world.at(9, () -> ITEMS.add(new Item("late")))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, "--overwrite");
    assertThat(mine).hasContent("mine");
    assertThat(out.toFile().list()).containsExactly(name);
  }

  @Test
  void aKilledRunsFilesAreResults() throws IOException {
    Files.writeString(out.resolve("old.csv"), "1");
    Files.writeString(out.resolve(".tutti-run"), "old.csv\n");
    assertThatThrownBy(() -> run(world -> {})).hasMessageContaining("without writing summary.json");
    run(world -> {}, "--overwrite");
    assertThat(out.toFile().list()).containsExactlyInAnyOrder("summary.json", "report.html");
  }

  @Test
  void twoRunsCannotShareAFolder() {
    run(
        world ->
            assertThatThrownBy(() -> run(inner -> {}, "--overwrite"))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("another run is writing"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"items.csv", "big.bin", "trace.csv", "counters-over-time.csv", "report.html"})
  void aFullDiskNamesTheFile(String name) throws IOException {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.isWritable(full), "needs /dev/full");
    Files.createSymbolicLink(out.resolve(name), full);
    Consumer<World> start =
        world -> {
          addItem(world);
          SEEN.add(1);
          ResultFile big = world.resultFile("big.bin").orElseThrow();
          world.onFinish(() -> big.write("x".repeat(100_000)));
        };
    assertThatThrownBy(() -> run(start, "--overwrite", "--trace", "all"))
        .isInstanceOf(UncheckedIOException.class)
        .hasMessage("Cannot write " + out.resolve(name));
    assertThat(summary().get("status").getAsString()).isEqualTo("failed");
  }

  /** Ticks for ever, with no row or text that would make the kernel pause. */
  @Node
  static class Clock {
    @Handler
    void tick() {
      Sim.after(1, this).tick();
    }

    @Handler
    void begin() {
      ITEMS.add(new Item("early"));
      tick();
    }
  }

  @OnEveryKernel
  void filesAndTheLiveSummaryAreCurrentDuringARun(Kernel kernel) {
    List<String> seen = new ArrayList<>();
    long deadline = System.nanoTime() + 30_000_000_000L;
    kernel.run(
        world -> {
          Supplier<String> live = PlainReporter.WATCHED.get(out);
          seen.add(live.get());
          Sim.after(0, world.add(new Clock())).begin();
          world.every(
              10_000,
              () -> {
                if (live.get().contains("items.csv") || System.nanoTime() > deadline) {
                  seen.add(live.get());
                  seen.add("bytes: " + out.resolve("items.csv").toFile().length());
                  world.stop();
                }
              });
        },
        "--watch",
        "--out",
        out.toString());
    assertThat(seen.get(0)).contains("\"running\"", "\"events\": 0");
    assertThat(seen.get(1)).contains("\"running\"").doesNotContain("\"events\": 0");
    assertThat(seen.get(2)).isEqualTo("bytes: " + "text\nearly\n".length());
    assertThat(PlainReporter.WATCHED).doesNotContainKey(out);
  }
}
