package dev.tutti.examples.porting;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Simulation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds docs/porting.md to the three stages of its example. */
class FarmTest {
  private static final Path GUIDE = Path.of("../docs/porting.md");
  private static final Path ORIGINAL = Path.of("src/test/resources/porting/original/Farm.java");
  private static final Path ANNOTATED = Path.of("src/test/resources/porting/annotated/Farm.java");
  private static final Path PORT = Path.of("src/main/java/dev/tutti/examples/porting/Farm.java");
  private static final Pattern ERROR = Pattern.compile("Farm\\.java:\\d+: error: \\S+");

  @Test
  void theAnnotatedStageGivesTheErrorsOfTheGuide(@TempDir Path classes) throws IOException {
    String classPath = System.getProperty("java.class.path");
    String[] arguments = {
      "-cp", classPath, "-processorpath", classPath, "-d", classes.toString(), ANNOTATED.toString()
    };
    ByteArrayOutputStream messages = new ByteArrayOutputStream();

    int status = ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments);

    assertThat(status).isEqualTo(1);
    assertThat(errorsIn(messages.toString(UTF_8)))
        .isNotEmpty()
        .containsExactlyInAnyOrderElementsOf(errorsIn(Files.readString(GUIDE)));
  }

  @Test
  void threadsDoNotChangeTheResults() {
    Result<Farm> one = Simulation.run(Farm.class, "--threads", "1");
    Result<Farm> two = Simulation.run(Farm.class, "--threads", "2");

    assertThat(two.output()).isEqualTo(one.output());
    assertThat(two.fingerprint()).isEqualTo(one.fingerprint());
  }

  @Test
  void withoutRandomnessThePortEqualsTheOriginal() throws Exception {
    String port = Simulation.run(Farm.class, "--jitter", "0").output();

    assertThat(port).isEqualTo(runOriginal("0"));
    assertThat(figuresIn(port)).hasSize(3).doesNotContain(0L);
  }

  @Test
  void withRandomnessThePortIsCloseToTheOriginal() throws Exception {
    List<Long> original = figuresIn(runOriginal("1"));

    assertThat(figuresIn(Simulation.run(Farm.class).output()))
        .hasSize(3)
        .zipSatisfy(original, (a, b) -> assertThat(a).isCloseTo(b, withinPercentage(1)));
  }

  @Test
  void theGuideCountsTheChangedLines() throws IOException {
    List<String> before = Files.readAllLines(ORIGINAL);
    List<String> after = Files.readAllLines(PORT);
    int kept = linesInCommon(before, after);

    assertThat(Files.readString(GUIDE))
        .containsIgnoringWhitespaces(
            "Of the original's %s lines, the port keeps %s, removes %s and adds %s."
                .formatted(before.size(), kept, before.size() - kept, after.size() - kept));
  }

  private static List<String> errorsIn(String text) {
    return ERROR.matcher(text).results().map(match -> match.group()).distinct().toList();
  }

  private static List<Long> figuresIn(String output) {
    return output.lines().map(line -> Long.valueOf(line.split(" ", -1)[1])).toList();
  }

  /** In a JVM of its own, since the original's statics allow only one run. */
  private static String runOriginal(String jitter) throws IOException, InterruptedException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    Process process = new ProcessBuilder(java, ORIGINAL.toString(), jitter).start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    String errors = new String(process.getErrorStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(errors).isZero();
    return output;
  }

  /** The length of the longest common subsequence, which is what a minimal diff keeps. */
  private static int linesInCommon(List<String> before, List<String> after) {
    int[] row = new int[after.size() + 1];
    for (String line : before) {
      int[] above = Arrays.copyOf(row, row.length);
      for (int i = 0; i < after.size(); i++) {
        row[i + 1] = line.equals(after.get(i)) ? above[i] + 1 : Math.max(row[i], above[i + 1]);
      }
    }
    return row[after.size()];
  }
}
