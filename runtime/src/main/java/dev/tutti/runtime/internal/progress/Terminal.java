package dev.tutti.runtime.internal.progress;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Tells where the standard streams lead. {@code System.console()} knows nothing of standard error.
 */
public final class Terminal {
  /** Set for a rank, whose messages another process passes on. */
  public static final String PROPERTY = "tutti.terminal";

  private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

  private Terminal() {}

  public static boolean showsErrors() {
    if (System.getProperty(PROPERTY) != null) {
      return Boolean.getBoolean(PROPERTY);
    }
    if ("dumb".equals(System.getenv("TERM"))) {
      return false;
    }
    try {
      if (Files.isDirectory(DESCRIPTORS)) {
        return Files.readSymbolicLink(DESCRIPTORS.resolve("2"))
            .toString()
            .matches("/dev/(pts/|tty|console).*");
      }
      return new ProcessBuilder("sh", "-c", "test -t 2").inheritIO().start().waitFor() == 0;
    } catch (IOException e) {
      return false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      return false;
    }
  }

  /** A pipe may end at the terminal too. */
  static boolean mayShowOutput() {
    Path output = Path.of("/dev/stdout");
    try {
      return !Files.isRegularFile(output) && !Files.isSameFile(output, Path.of("/dev/null"));
    } catch (IOException e) {
      return true;
    }
  }

  static Charset errorCharset() {
    String name = System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
    return name != null && Charset.isSupported(name)
        ? Charset.forName(name)
        : Charset.defaultCharset();
  }
}
