package dev.tutti.runtime.internal.run;

import java.net.URI;
import java.nio.file.Path;
import java.util.function.Supplier;

/** Shows a result folder as a page. It is a service, so the runtime works without one. */
public interface Reporter {
  /** Writes {@code report.html} from the other files in the folder. */
  void write(Path folder);

  /**
   * Serves the page of a folder that is still being written.
   *
   * @param port on the loopback address, or 0 for any free one
   * @param summary gives the latest state as the text of a {@code summary.json}, on any thread
   */
  Watch watch(Path folder, int port, Supplier<String> summary);

  /** A live page. Closing it first gives an open page a moment to fetch the final state. */
  interface Watch extends AutoCloseable {
    URI address();

    @Override
    void close();
  }
}
