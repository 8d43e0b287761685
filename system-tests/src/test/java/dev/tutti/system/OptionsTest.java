package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What every generated {@code Main} makes of its command line. */
@Execution(ExecutionMode.CONCURRENT)
class OptionsTest {
  @TempDir Path folder;

  private Program options() {
    return Setup.model(folder, "OptionsMain");
  }

  @Test
  void fieldsKeepTheirValuesByDefault() throws Exception {
    assertThat(options().run().expectStatus(0).out().lines())
        .containsExactly(
            "[false, true, 1, 2, a, 3, 4]",
            "[0.5, 0.25, null, none, SHORTEST_FIRST, null, null, 1x1, 3000000]",
            "[[1, 2], [FIFO], []]");
  }

  @Test
  void everyTypeIsReadAndRecorded() throws Exception {
    Ended run =
        options()
            .withLine("--verbose --checked=false --tiny -128 --small 300 --letter z")
            .withLine("--max-rtt-millis 9 --large 9000000000 --share 1.5 --load -2e-3 --boxed 6")
            .with("--name", "@a \"b\" ${user.home}")
            .withLine(
                "--order fifo --path a/b --file c --grid 2x3 --gap 1.5ms --sizes 7,8 --sizes 9")
            .withLine("--orders shortest-first,FIFO,shortest_first --grids 4x5,6x7 --out out")
            .run()
            .expectStatus(0);

    assertThat(run.out().lines())
        .containsExactly(
            "[true, false, -128, 300, z, 9, 9000000000]",
            "[1.5, -0.002, 6, @a \"b\" ${user.home}, FIFO, a/b, c, 2x3, 1500000000]",
            "[[7, 8, 9], [SHORTEST_FIRST, FIFO, SHORTEST_FIRST], [4x5, 6x7]]");
    assertThat(new Results(folder.resolve("out")).summary().get("options").toString())
        .contains("\"verbose\":true", "\"large\":9000000000", "\"gap\":\"1.5ms\"")
        .contains("\"orders\":\"shortest-first,fifo,shortest-first\"", "\"letter\":\"z\"");
  }

  @Test
  void helpShowsTheOptionsAndRunsNothing() throws Exception {
    Ended help = options().with("--help").run().expectStatus(0);

    assertThat(help.err()).isEmpty();
    assertThat(help.out())
        .contains("100% of ${user.home} (default: 3)", "--gap=TIME", "(default: 3us)")
        .contains("--order=fifo|shortest-first", "--threads", "--stop", "--seed", "--kernel")
        .doesNotContain("[false");
  }

  @Test
  void versionComesFromTheManifest() throws Exception {
    assertThat(options().with("--version").run()).isEqualTo(new Ended(0, Setup.VERSION + "\n", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          --thread 2           | '--thread'   | Did you mean --threads?
          stray                | 'stray'      | See --help
          --threads            | '--threads'  | Missing
          --threads 0          | --threads    | from 1 to
          --threads two        | '--threads'  | 'two'
          --stop 20            | '--stop'     | '20' has no unit
          --stop -1ms          | '--stop'     | is negative
          --kernel fast        | '--kernel'   | 'fast' is not one of adaptive, sequential
          --out=               | '--out'      | the name is empty
          --out taken          | --out        | taken is a file
          --out taken/below    | --out        | cannot make the folder taken/below
          --out odd            | --out        | cannot replace odd/summary.json
          --tiny 128           | '--tiny'     | '128'
          --letter ab          | '--letter'   | 'ab'
          --verbose=maybe      | '--verbose'  | 'maybe'
          --grid 2by3          | '--grid'     | '2by3' is no grid such as 2x3
          --sizes 1,x          | '--sizes'    | 'x'
          """)
  void aBadOptionGetsOneMessage(String line, String option, String fault) throws Exception {
    Files.writeString(folder.resolve("taken"), "");
    Files.createDirectories(folder.resolve("odd/summary.json"));

    options().withLine(line).run().expectBadInput(option, fault);
  }
}
