package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** However a run ends, it keeps its results so far, and nothing hangs. */
@Execution(ExecutionMode.CONCURRENT)
class EarlyEndTest {
  @TempDir Path folder;

  private Program mishap(String line, String... javaOptions) {
    return Setup.model(folder, "MishapsMain", javaOptions).withLine("--out out --mishap " + line);
  }

  private Results results() {
    return new Results(folder.resolve("out"));
  }

  @Test
  void aRunThatFinishesIsNotPartial() throws Exception {
    expectNineSteps(mishap("none").run().expectStatus(0));

    assertThat(results().get("status")).isEqualTo("finished");
    assertThat(results().get("partial")).isEqualTo("false");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads 2", "--kernel sequential"})
  void anExceptionNamesTheNodeTheTimeAndTheLine(String kernel) throws Exception {
    Ended run = mishap("throw " + kernel).run().expectStatus(1);

    assertThat(run.err())
        .contains("error: Node 1 (Walker) failed at 9us", "IllegalStateException: tripped")
        .contains("Walker.step(Walker.java:");
    expectPartialResults(run, "failed");
  }

  @ParameterizedTest
  @CsvSource({
    "recurse, G1, StackOverflowError",
    "fill-memory, G1, JAVA_OPTS=-Xmx",
    "fill-memory, Parallel, JAVA_OPTS=-Xmx"
  })
  void runningOutOfRoomIsAFailureLikeAnother(String mishap, String collector, String message)
      throws Exception {
    Ended run = mishap(mishap, "-Xmx32m", "-XX:+Use" + collector + "GC").run().expectStatus(1);

    assertThat(run.err()).contains(message);
    expectPartialResults(run, "failed");
  }

  @ParameterizedTest
  @CsvSource({
    "INT, 130, run-on --threads 2",
    "TERM, 143, run-on --kernel sequential",
    "INT, 130, loop --threads 2 --parallel-rounds always",
    "TERM, 143, loop-in-global",
    "TERM, 143, loop-at-end",
    "INT, 130, go-round --threads 2",
    "TERM, 143, go-round --kernel sequential",
    "TERM, 143, go-round-globals"
  })
  void aSignalEndsAnEndlessRun(String signal, int status, String line) throws Exception {
    expectPartialResults(interrupt(mishap(line), signal).expectStatus(status), "interrupted");
  }

  @Test
  void exitFromAHandlerKeepsItsStatusAndTheResults() throws Exception {
    Ended run = mishap("exit --threads 2").run().expectStatus(7);

    assertThat(run.err()).containsPattern("Walker.step\\(Walker.java:\\d+\\) called System.exit");
    expectPartialResults(run, "interrupted");
  }

  @ParameterizedTest
  @ValueSource(strings = {"exit-at-end", "exit-at-finish"})
  void exitFromAClosingEventKeepsTheResults(String mishap) throws Exception {
    Ended run = mishap(mishap).run().expectStatus(7);
    assertThat(run.err()).containsPattern("\\(Mishaps.java:\\d+\\) called System.exit");
    expectPartialResults(run, "interrupted");
  }

  @Test
  void overwritingLeavesNoRowOfAnEarlierRun() throws Exception {
    mishap("none").run().expectStatus(0);
    Files.writeString(folder.resolve("out/mine.csv"), "number\n1\n");
    mishap("none --stop 0 --overwrite").run().expectStatus(0);
    assertThat(folder.resolve("out/trail.csv")).doesNotExist();
    assertThat(results().lines("mine.csv")).hasSize(2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"throw", "run-on", "loop"})
  void aNetworkKeepsItsFlows(String mishap) throws Exception {
    Files.writeString(folder.resolve("flows"), "2\n0 5 3 100 1000 0\n1 9 3 100 90000000000 0\n");
    Program network =
        Setup.model(folder, "BrokenNetworkMain")
            .withLine("--topology fat-tree:k=4 --flows flows --out out --mishap " + mishap);
    if (mishap.equals("throw")) {
      network.run().expectStatus(1);
    } else {
      interrupt(network, "TERM").expectStatus(143);
    }

    assertThat(results().get("partial")).isEqualTo("true");
    List<String> flows = results().lines("flows.csv");
    assertThat(flows).hasSize(3);
    assertThat(flows.get(1)).matches("0,0,5,1000,0,\\d+.*");
    assertThat(flows.get(2)).matches("1,1,9,90000000000,0,(,.*)?");
  }

  private static Ended interrupt(Program program, String signal) throws Exception {
    try (Running running = program.start()) {
      running.awaitText("trouble");
      // Time for the trouble to reach the event after the one that announced it.
      Thread.sleep(100);
      running.signal(signal);
      return running.await();
    }
  }

  private void expectPartialResults(Ended run, String status) throws IOException {
    assertThat(run.err()).contains("The results are partial.");
    assertThat(results().get("status")).isEqualTo(status);
    assertThat(results().get("partial")).isEqualTo("true");
    expectNineSteps(run);
  }

  private void expectNineSteps(Ended run) throws IOException {
    assertThat(run.out()).hasLineCount(9).endsWith("step 9\n");
    assertThat(results().get("steps_taken")).isEqualTo("9");
    assertThat(results().lines("trail.csv")).hasSize(10).startsWith("number", "1").endsWith("9");
  }
}
