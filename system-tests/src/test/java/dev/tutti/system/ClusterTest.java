package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Ranks that a real mpirun has started give the results of one process. */
@Execution(ExecutionMode.CONCURRENT)
class ClusterTest {
  @TempDir Path folder;

  @ParameterizedTest(name = "{0}")
  @CsvSource({
    "examples.ring, '', OPEN_MPI, MPICH",
    "examples.blockchain, '--miners 40 --duration 2min', MPICH, OPEN_MPI",
    "net, '--topology fat-tree:k=4 --stop 300us', MPICH, OPEN_MPI",
    "examples.optical, '--stop 2500us', OPEN_MPI, MPICH"
  })
  void twoAndThreeRanksAgreeWithOne(String model, String options, Mpi forTwo, Mpi forThree)
      throws Exception {
    Path examples = Setup.JAR.resolveSibling("../../user-examples/target/classes");
    Program program =
        Setup.java(folder)
            .with("-cp", Setup.JAR + File.pathSeparator + examples, "dev.tutti." + model + ".Main")
            .withLine(options + " --no-report");
    Ended one = program.with("--ranks", 1, "--out", "1").run().expectStatus(0);

    for (int ranks : new int[] {2, 3}) {
      Program spread = (ranks == 2 ? forTwo : forThree).spread(program, ranks);
      Ended run = spread.with("--out", ranks).run().expectStatus(0);

      Results results = new Results(folder.resolve(Integer.toString(ranks)));
      results.expectSameAs(new Results(folder.resolve("1")));
      assertThat(results.get("ranks")).isEqualTo(Integer.toString(ranks));
      assertThat(run.out()).isEqualTo(one.out());
      assertThat(run.err()).contains("threads in " + ranks + " ranks").doesNotContain("warning");
    }
  }

  @Test
  void sourcesAndOddWordsReachTheRanks() throws Exception {
    new Workshop(folder)
        .write(
            "two words/Echo",
            """
            @Model class Echo {
              @Param String[] hosts = {};
              @Global(at = "start") void say() {
                System.out.print(String.join("|", hosts) + System.getProperty("flag"));
              }
            }
            """);
    Program echo = Setup.tutti(folder, "-Dflag=a b").with("run", "two words/Echo.java");
    echo = echo.with("--hosts", ":", "--hosts=-mca", "--hosts", "$HOME 'a' \"b\"\n*");

    Ended run = Mpi.OPEN_MPI.spread(echo, 2).with("--mpi-hosts", "localhost:2").run();

    assertThat(run.expectStatus(0).out()).isEqualTo(":|-mca|$HOME 'a' \"b\"\n*a b");
  }

  @Test
  void aPlugInReachesTheRanksWithItsSettingsAndStatics() throws Exception {
    new Workshop(folder)
        .write(
            "Census",
            """
            class Census implements dev.tutti.net.App {
              static int made;
              @Param int factor;
              Census() { made++; }
              public void start(dev.tutti.net.Host host) {
                Sim.schedule(Time.millis(1), () -> System.out.println(factor * made));
              }
            }
            """);
    Program census =
        Setup.tutti(folder)
            .withLine("run Census.java --app Census:factor=10 --topology star:hosts=4");

    Ended run = Mpi.OPEN_MPI.spread(census, 2).run().expectStatus(0);

    assertThat(run.out()).isEqualTo("40\n".repeat(4));
  }

  @Test
  void aBareMpirunPrintsOnce() throws Exception {
    Program walk = Setup.model(folder, "MishapsMain");

    Ended run = Mpi.OPEN_MPI.bare(walk, walk.with("--threads", 2)).run().expectStatus(0);

    assertThat(run.out()).startsWith("step 1\n").hasLineCount(9);
    assertThat(run.err()).containsOnlyOnce("in 2 ranks");
  }

  @Test
  void ranksThatDifferAreRefused() throws Exception {
    Files.writeString(Files.createDirectory(folder.resolve("other")).resolve("input"), "one");
    Files.writeString(folder.resolve("input"), "two");
    Program model = Setup.model(folder, "OptionsMain").with("--path", "input");
    Program elsewhere = Program.in(folder).with("-wdir", folder.resolve("other"));

    Mpi.MPICH
        .bare(model, elsewhere.with(model.words().toArray()).with("--seed", 2))
        .run()
        .expectBadInput("Rank 1 on ", "its --seed is 2, not 1", "version of the file input");
  }

  @Test
  void whatHoldsForOneProcessIsRefused() throws Exception {
    Setup.model(folder, "MishapsMain")
        .withLine("--ranks 2 --kernel sequential")
        .run()
        .expectBadInput("--kernel sequential works in one process only");
  }

  @Test
  void withoutMpiTheErrorSaysWhatToInstall() throws Exception {
    Program model = Setup.model(folder, "MishapsMain").withVariable("PATH", folder);

    assertThat(model.withLine("--ranks 2").run().expectStatus(1).err())
        .hasLineCount(1)
        .contains("Install Open MPI or MPICH");
  }

  @Test
  void theChildOfARankRunsAloneAndLoadsNothingOfMpi() throws Exception {
    Ended run =
        Setup.model(folder, "MishapsMain", "-verbose:class")
            .withVariable("PMI_RANK", 1)
            .withVariable("PMI_SIZE", 2)
            .run();

    assertThat(run.expectStatus(0).out()).contains("step 9").doesNotContain("tutti.mpi", "sun.jna");
  }
}
