package dev.tutti.runtime.internal.progress;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
  private static final long MICROSECOND = 1_000_000;

  private final ByteArrayOutputStream screen = new ByteArrayOutputStream();
  private final PrintStream errors = new PrintStream(screen, true, StandardCharsets.UTF_8);

  private String shown() {
    return screen
        .toString(StandardCharsets.UTF_8)
        .replaceAll("\033\\[\\?7[lh]", "")
        .replace("\r\033[K", "<erase>");
  }

  private static Reading after(int seconds) {
    return new Reading(false, seconds * MICROSECOND, seconds, seconds * 2_000_000L);
  }

  @Test
  void theBarMakesWayForTextAndIsClearedAtTheEnd() throws IOException {
    StatusLine status = new StatusLine(errors);
    OutputStream output = status.guard(screen);
    Progress progress = new Progress(errors, status, OptionalLong.of(10 * MICROSECOND));
    progress.update(after(1), 1);
    output.write('a');
    progress.update(after(2), 1);
    output.write('\n');
    progress.update(after(3), 1);
    progress.end();
    progress.update(after(4), 1);
    assertThat(shown())
        .isEqualTo(
            "<erase>[##------------------] 10%, 1us of 10us, 2.0M events/s, 9 s left<erase>a\n"
                + "<erase>[######--------------] 30%, 3us of 10us, 2.0M events/s, 7 s left<erase>");
  }

  @Test
  void plainLinesGrowRarer() {
    Progress progress = new Progress(errors, null, OptionalLong.empty());
    IntStream.rangeClosed(1, 45).forEach(second -> progress.update(after(second), 1));
    assertThat(shown().lines())
        .containsExactly(
            "progress after 10 s: 10us simulated, 2.0M events/s",
            "progress after 20 s: 20us simulated, 2.0M events/s",
            "progress after 40 s: 40us simulated, 2.0M events/s");
  }

  @Test
  void aStuckRunHasNoTimeLeft() {
    Pace pace = new Pace(OptionalLong.of(10 * MICROSECOND));
    IntStream.range(0, 5).forEach(unused -> pace.add(after(3), 1));
    assertThat(pace.text()).startsWith("30%").endsWith("events/s");
  }

  @Test
  void aStandstillIsReportedOnce() {
    Progress progress = new Progress(errors, null, OptionalLong.empty());
    IntStream.range(0, 9).forEach(unused -> progress.update(after(3), 1));
    assertThat(shown())
        .hasLineCount(1)
        .startsWith("warning: simulated time has been stuck at 3us for 5 s: ");
  }
}
