package dev.tutti.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A process that a test has started. Closing it kills whatever is left of it. */
final class Running implements AutoCloseable {
  private static final long PATIENCE_SECONDS = 170;

  private final Path out = Files.createTempFile("tutti-test", ".out");
  private final Path err = Files.createTempFile("tutti-test", ".err");
  private final Process process;

  Running(ProcessBuilder builder) throws IOException {
    process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    process.getOutputStream().close();
  }

  long pid() {
    return process.pid();
  }

  /** Waits until {@code text} is on either stream. */
  void awaitText(String text) throws IOException, InterruptedException {
    awaitMatch(Pattern.quote(text));
  }

  /** Waits until something on either stream matches, and returns it. */
  String awaitMatch(String regex) throws IOException, InterruptedException {
    while (true) {
      boolean alive = process.isAlive();
      String printed = read(out) + read(err);
      Matcher match = Pattern.compile(regex).matcher(printed);
      if (match.find()) {
        return match.group();
      }
      assertThat(alive).as("It ended without printing '%s':%n%s", regex, printed).isTrue();
      Thread.sleep(20);
    }
  }

  /** Sends a signal such as {@code INT}. */
  void signal(String name) throws IOException, InterruptedException {
    // A shell makes its background jobs, and all that they start, ignore INT.
    assumeFalse(kill(name, "$$") == 0, "Skipped: this build was started ignoring SIG" + name);
    assertThat(kill(name, Long.toString(pid()))).isZero();
  }

  private static int kill(String signal, String pid) throws IOException, InterruptedException {
    return new ProcessBuilder("sh", "-c", "kill -s " + signal + " " + pid).start().waitFor();
  }

  Ended await() throws IOException, InterruptedException {
    boolean ended = process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS);
    assertThat(ended).as("It hangs:%n%s", read(err)).isTrue();
    return new Ended(process.exitValue(), read(out), read(err));
  }

  @Override
  public void close() throws IOException {
    process.descendants().forEach(ProcessHandle::destroyForcibly);
    process.destroyForcibly();
    Files.delete(out);
    Files.delete(err);
  }

  private static String read(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
