package dev.tutti.conformance;

import dev.tutti.runtime.internal.run.Reporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/** Stands in for the report module. Its page is the summary that it was given. */
public final class PlainReporter implements Reporter {
  static final String BREAK = "break the report";

  /** The live summary of each folder that is being watched. */
  static final Map<Path, Supplier<String>> WATCHED = new ConcurrentHashMap<>();

  @Override
  public void write(Path folder) {
    try {
      String summary = Files.readString(folder.resolve("summary.json"));
      if (summary.contains(BREAK)) {
        throw new IllegalStateException(BREAK);
      }
      Files.writeString(folder.resolve("report.html"), summary);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public Watch watch(Path folder, int port, Supplier<String> summary) {
    WATCHED.put(folder, summary);
    return new Watch() {
      @Override
      public URI address() {
        return folder.toUri();
      }

      @Override
      public void close() {
        WATCHED.remove(folder);
      }
    };
  }
}
