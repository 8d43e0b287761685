package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** However one rank ends, all do, and a job with checkpoints gets over a death. */
@Execution(ExecutionMode.CONCURRENT)
class ClusterFailureTest {
  private static final String CHECKPOINTS = "--checkpoint-dir saved --checkpoint-every 100us";

  @TempDir Path folder;

  private Program relay(String out) {
    return Setup.model(folder, "RelayMain").withLine("--stop 400us --no-report --out " + out);
  }

  private Results results(String out) {
    return new Results(folder.resolve(out));
  }

  private static List<ProcessHandle> ranksOf(Running launcher) {
    return ProcessHandle.of(launcher.pid())
        .orElseThrow()
        .descendants()
        .filter(process -> process.info().command().orElse("").endsWith("/java"))
        .sorted()
        .toList();
  }

  /** A process that has ended counts as alive until it is reaped, but has no command. */
  private static boolean isRunning(ProcessHandle process) {
    return process.info().command().isPresent();
  }

  @ParameterizedTest
  @CsvSource({"OPEN_MPI, 1", "MPICH, 0"})
  void afterAKillTheJobResumesAndNothingIsLostOrDoubled(Mpi mpi, int victim) throws Exception {
    Ended plain = relay("plain").run().expectStatus(0);
    Path hold = Files.createFile(folder.resolve("hold"));

    try (Running job = mpi.spread(relay("out"), 2).withLine(CHECKPOINTS).start()) {
      job.awaitText("holding");
      ranksOf(job).get(victim).destroyForcibly();
      job.awaitText("warning: A rank died");
      Files.delete(hold);
      Ended run = job.await().expectStatus(0);

      assertThat(run.err()).contains("resuming at 200us");
      assertThat(run.out()).isEqualTo(plain.out());
    }
    results("out").expectSameAs(results("plain"));
  }

  @Test
  void restartsAreBounded() throws Exception {
    Files.createFile(folder.resolve("hold"));

    try (Running job =
        Mpi.MPICH.spread(relay("out"), 2).withLine(CHECKPOINTS + " --restarts 0").start()) {
      job.awaitText("holding");
      List<ProcessHandle> ranks = ranksOf(job);
      ranks.get(1).destroyForcibly();

      assertThat(job.await().expectStatus(1).err()).contains("error: A rank died", "--restarts 0");
      assertThat(ranks).noneMatch(ClusterFailureTest::isRunning);
    }
  }

  @Test
  void aSignalLeavesACheckpointAndNoProcess() throws Exception {
    Program model = Setup.model(folder, "MishapsMain");
    Program endless = model.withLine("--mishap run-on --out out --checkpoint-dir saved");

    try (Running job = Mpi.OPEN_MPI.spread(endless, 2).start()) {
      job.awaitText("trouble");
      List<ProcessHandle> ranks = ranksOf(job);
      job.signal("TERM");

      assertThat(job.await().expectStatus(143).err()).contains("--resume").doesNotContain("died");
      assertThat(ranks).hasSize(2).noneMatch(ClusterFailureTest::isRunning);
    }
    assertThat(results("out").get("status")).isEqualTo("interrupted");
    assertThat(folder.resolve("saved")).isNotEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource({
    "OPEN_MPI, throw, IllegalStateException: tripped",
    "MPICH, exit, called System.exit",
    "OPEN_MPI, fill-memory, JAVA_OPTS=-Xmx"
  })
  void aModelsOwnFailureIsNotTriedAgain(Mpi mpi, String mishap, String message) throws Exception {
    Program model = Setup.model(folder, "MishapsMain", "-Xmx32m").with("--mishap", mishap);

    Ended run = mpi.spread(model, 2).withLine(CHECKPOINTS).run().expectStatus(1);

    assertThat(run.err()).containsOnlyOnce("trouble").contains(message).doesNotContain("mpirun");
  }

  @Test
  void badInputAtTheLeaderIsOneError() throws Exception {
    Mpi.OPEN_MPI
        .spread(Setup.tutti(folder).withLine("run --topology fat-tree:k=4 --fail 1-99@1us"), 2)
        .run()
        .expectBadInput("--fail");
  }
}
