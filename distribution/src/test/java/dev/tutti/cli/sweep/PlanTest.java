package dev.tutti.cli.sweep;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.net.Scenario;
import dev.tutti.runtime.BadInputException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** From a command line to its runs. */
class PlanTest {
  @TempDir Path folder;

  private SweepArguments parse(String line) {
    return SweepArguments.parse(
        Stream.concat(Stream.of("--out=" + folder.resolve("out")), Stream.of(line.split(" ")))
            .toList());
  }

  private Plan plan(String line) {
    SweepArguments arguments = parse(line);
    return new Plan(arguments, arguments.others());
  }

  private Path scratch() {
    return folder.resolve("trial" + folder.toFile().list().length);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --vary a=1,2,1                           | 1 2
          --vary=--a=-1,=1+1                       | -1 =1+1
          --vary a=1,2 --vary a=3,4                | 1,2 3,4
          --vary a=tree:k=4,rate=1G,tree:k=8,star  | tree:k=4,rate=1G tree:k=8 star
          --vary a=x=1,x=2                         | x=1 x=2
          """)
  void listsValues(String line, String values) {
    assertThat(parse(line).varied().get("a")).containsExactly(values.split(" "));
  }

  @Test
  void runsAreTheProductOfValuesAndSeeds() {
    assertThat(parse("--seeds 1-3,7,2,-2--1").seeds()).containsExactly(1L, 2L, 3L, 7L, -2L, -1L);
    assertThat(plan("--vary b=x,y --vary seed=4,5 --vary a=1").points().stream().map(Point::label))
        .containsExactly("b=x a=1 seed=4", "b=x a=1 seed=5", "b=y a=1 seed=4", "b=y a=1 seed=5");
  }

  @Test
  void aRunIsTheSameHoweverItWasAskedFor() {
    Plan varied = plan("--vary a=1,2 --vary b=x --stop=1ms");
    Plan fixed = plan("--stop 1ms --b x --a 1 --threads 2 --seed 1");
    assertThat(varied.identity(varied.points().get(0)))
        .isEqualTo(fixed.identity(fixed.points().get(0)));
  }

  @Test
  void foldersAreReadableAndDifferOnAnyFileSystem() {
    Plan plan = plan("--vary a=x,X,../x,..\\x,é,ü," + "y".repeat(300) + "," + "y".repeat(301));
    SweepFolder sweep = new SweepFolder(folder, Scenario.class);
    List<Path> paths =
        plan.points().stream()
            .map(point -> sweep.folderOf(point, plan.identity(point)).path())
            .toList();
    assertThat(paths).allMatch(path -> path.normalize().getParent().equals(sweep.runs()));
    assertThat(paths.stream().map(path -> path.getFileName().toString().toLowerCase(Locale.ROOT)))
        .doesNotHaveDuplicates()
        .allMatch(name -> name.matches("a=[a-z.-]{1,40}_seed=1_[0-9a-f]{12}"));
  }

  @Test
  void coresGoToRunsBeforeThreads() {
    assertThat(Cores.share(8, 20, OptionalInt.empty(), Optional.empty()))
        .isEqualTo(new Cores(8, 1));
    assertThat(Cores.share(8, 2, OptionalInt.empty(), Optional.empty())).isEqualTo(new Cores(2, 4));
    assertThat(Cores.share(8, 20, OptionalInt.of(2), Optional.empty())).isEqualTo(new Cores(2, 4));
    assertThat(Cores.share(8, 20, OptionalInt.empty(), Optional.of(16)))
        .isEqualTo(new Cores(1, 16));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --vary load                               | --vary takes NAME=A,B
          --vary load=0.1,                          | lists an empty value
          --vary out=a,b                            | cannot be varied
          --vary load=0.1,0.2 --load 0.3            | both varied and given
          --seeds 5-1                               | '5-1' ends before it starts
          --seeds 1-99999999999999999999            | too large
          --seeds 1-60000 --vary load=0.1,0.2       | more than 100000 runs
          --jobs 0                                  | --jobs must be
          --jobs                                    | --jobs needs a value
          --watch                                   | not for a sweep
          --vary laod=0.1,0.2                       | Unknown option: '--laod=0.1'
          --vary load=0.1,high                      | In the run load=high seed=1: Invalid value
          --vary topology=gone.txt                  | gone.txt
          --topology star:hosts=2 --vary transport=cubic,cubik | In the run transport=cubik seed=1: --transport
          """)
  void faultsAreFoundBeforeAnyRun(String line, String message) {
    Subject scenario = new Subject(Scenario.class, List.of(), Optional.empty(), this::scratch);
    assertThatThrownBy(() -> new Sweep(parse(line), parse(line).others(), scenario).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
    assertThat(folder.resolve("out")).doesNotExist();
  }
}
