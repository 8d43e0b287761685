package dev.tutti.report.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.tutti.report.internal.folder.Digest;
import dev.tutti.report.internal.folder.Summary;
import dev.tutti.runtime.internal.run.Reporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.function.Supplier;

/** The runtime's reporter. */
public final class HtmlReporter implements Reporter {
  @Override
  public void write(Path folder) {
    Path file = folder.resolve("report.html");
    Path draft = folder.resolve(".report.html.part");
    try {
      Summary summary = readSummary(folder.resolve("summary.json"));
      String page = ReportPage.written(summary, Digest.of(folder, summary));
      try {
        Files.write(draft, page.getBytes(UTF_8));
        Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(draft);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  private static Summary readSummary(Path file) throws IOException {
    return new Summary(
        Files.isRegularFile(file) ? new String(Files.readAllBytes(file), UTF_8) : "");
  }

  @Override
  public Watch watch(Path folder, int port, Supplier<String> summary) {
    return WatchServer.start(port, new LiveRun(folder, summary));
  }
}
