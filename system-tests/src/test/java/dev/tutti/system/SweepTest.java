package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.report.internal.Browser;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;

/** {@code tutti sweep} and {@code tutti report}, with real runs. */
@Execution(ExecutionMode.CONCURRENT)
class SweepTest {
  private static final String MODEL =
      """
      @Model class Dice {
        static final Histogram ROLLS = Histogram.named("rolls");
        @Param String name = "";

        @Global(at = "start") void roll(World world) {
          if (name.equals("=1+1")) throw new IllegalStateException("no sums");
          ROLLS.add(world.seed());
          world.summarize("score", 10 * world.seed());
        }
      }
      """;

  @TempDir Path folder;

  @Test
  void aFailedRunStopsNoOtherAndThePageShowsBoth() throws Exception {
    new Workshop(folder).write("Dice", MODEL);
    String names = "name=</script><b>,=1+1";
    Ended sweep =
        Setup.tutti(folder).withLine("sweep Dice.java --seeds 1-2 --out o --vary " + names).run();

    assertThat(sweep.expectStatus(1).err())
        .containsPattern(
            "error: The run name==1\\+1 seed=2 failed: .*no sums\n  log +o/runs/.*/run.log")
        .contains("Done: 2 of 4 runs");
    try (Browser browser = Browser.start()) {
      browser.open(folder.resolve("o/sweep.html").toUri());
      assertThat(browser.text())
          .contains(
              "2 of 4 runs done", "no sums", names, "</script><b>\t15\t63.53\t-48.53 to 78.53\t2");
      assertThat(browser.evaluate("document.querySelectorAll('canvas').length")).isEqualTo(2L);
      String link = (String) browser.evaluate("document.querySelector('#table a').href");
      assertThat(Path.of(URI.create(link))).isRegularFile().hasFileName("report.html");

      browser.evaluate(
          "(box => { box.selectedIndex = [...box.options].findIndex(o => o.text == 'rolls.max');"
              + " box.dispatchEvent(new Event('change')); })(document.getElementById('figure'))");
      assertThat(browser.text()).contains("mean rolls.max", "\t1.5\t6.353\t");
      assertThat(browser.consoleErrors()).isEmpty();
      assertThat(browser.outsideRequests()).isEmpty();
    }
  }

  @Test
  void aReportIsWrittenAgainOnlyFromAWholeSummary() throws Exception {
    Program report = Setup.tutti(folder).withLine("report .");
    Path summary = Files.writeString(folder.resolve("summary.json"), "{\"model\": \"Dice\"");
    report.run().expectBadInput("summary.json is cut short");
    assertThat(folder.resolve("report.html")).doesNotExist();

    Files.writeString(summary, "{\"model\": \"Dice\", \"status\": \"finished\"}");
    report.run().expectStatus(0);
    assertThat(folder.resolve("report.html")).content().contains("Dice");
  }

  @Test
  void aSignalEndsTheRunsAndTheSweepCanBeContinued() throws Exception {
    Program sweep = Setup.tutti(folder).withLine("sweep --topology star:hosts=2 --jobs 1 --out o");
    try (Running running = sweep.withLine("--vary stop=50us,1000s,60us").start()) {
      running.awaitText("stop=50us seed=1: done");
      ProcessHandle parent = ProcessHandle.of(running.pid()).orElseThrow();
      List<ProcessHandle> runs = List.of();
      while (runs.isEmpty() && parent.isAlive()) {
        Thread.sleep(20);
        runs = parent.children().toList();
      }
      running.signal("TERM");
      running.await().expectStatus(143);
      assertThat(runs).isNotEmpty().noneMatch(ProcessHandle::isAlive);
    }
    assertThat(Files.readString(folder.resolve("o/sweep.csv")))
        .contains("\n50us,1,", "\n1000s,1,interrupted,", "\n60us,1,pending,");

    assertThat(sweep.withLine("--vary stop=50us,60us").run().expectStatus(0).err())
        .contains("1 done, 1 new", "also holds 1 run", "stop=60us seed=1: done")
        .doesNotContain("stop=50us");
  }
}
