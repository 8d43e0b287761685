package dev.tutti.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A temporary folder that lasts as long as the JVM. */
final class ScratchFolder {
  private ScratchFolder() {}

  static Path create() {
    try {
      Path folder = Files.createTempDirectory("tutti-");
      Runtime.getRuntime().addShutdownHook(new Thread(() -> deleteLast(folder)));
      return folder;
    } catch (IOException e) {
      throw Refusal.failure(
          "Cannot make a folder in "
              + System.getProperty("java.io.tmpdir")
              + ". Name another with JAVA_OPTS=-Djava.io.tmpdir=DIR.");
    }
  }

  /**
   * Java deletes these files after all hooks have ended, so an interrupted run can still load
   * classes while it writes its results.
   */
  private static void deleteLast(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      files.forEach(file -> file.toFile().deleteOnExit());
    } catch (IOException | UncheckedIOException e) {
      System.err.println("warning: cannot delete " + folder + ": " + e.getMessage());
    }
  }
}
