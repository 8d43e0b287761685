package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.checker.internal.Checker;
import dev.tutti.checker.internal.Report;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;

/** Holds the checker to the models of the {@link Corpus}. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class CorpusTest {
  @TempDir static Path folder;
  private static List<Corpus.Model> models;
  private static Process javac;

  @BeforeAll
  static void compile() throws Exception {
    models =
        Corpus.read(
            "unsafe-links",
            "unsafe-statics",
            "unsafe-determinism",
            "safe",
            "references",
            "sharing");
    // A process of its own, so that both JDKs compile at once.
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "javac").toString(),
                "-J-XX:TieredStopAtLevel=1"));
    command.addAll(Corpus.javacArguments(models, folder));
    javac =
        new ProcessBuilder(command)
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("printed").toFile())
            .start();
  }

  @AfterAll
  static void stop() {
    javac.destroy();
  }

  private static String printed() throws IOException, InterruptedException {
    assertThat(javac.waitFor()).isEqualTo(1);
    return Files.readString(folder.resolve("printed"));
  }

  @Test
  void oneCompileReportsAllThatIsExpectedAndNoMore() throws Exception {
    assertThat(mismatches(models, printed())).isEmpty();
  }

  @Test
  @Order(1)
  void jdk25ReportsTheSame(@TempDir Path other) throws Exception {
    List<Corpus.Model> all = new ArrayList<>(models);
    all.addAll(Corpus.read("java21"));
    assertThat(mismatches(all, Fixtures.onJdk25("javac", Corpus.javacArguments(all, other))))
        .isEmpty();
  }

  @Test
  void eachModelGetsTheSameVerdictAlone() throws Exception {
    List<Corpus.Diagnostic> together = Corpus.diagnostics(printed());
    for (Corpus.Model model : models) {
      assertThat(check(folder.resolve("out"), model.name()).findings())
          .as(model.name())
          .map(
              finding -> firstLine((finding.isError() ? "error " : "warning ") + finding.message()))
          .containsExactlyInAnyOrderElementsOf(
              together.stream()
                  .filter(found -> found.model().equals(model.name()))
                  .map(found -> firstLine(found.text()))
                  // The processor finds these by itself.
                  .filter(text -> !text.contains("[UnsafeMessage] An argument of"))
                  .toList());
    }
  }

  private static String firstLine(String text) {
    return text.lines().findFirst().orElseThrow();
  }

  private static List<String> mismatches(List<Corpus.Model> all, String output) {
    List<Corpus.Diagnostic> found = Corpus.diagnostics(output);
    assertThat(output.lines().filter(line -> line.matches("(.*: )?(error|warning): .*")))
        .hasSameSizeAs(found);
    return all.stream().flatMap(model -> model.mismatches(found).stream()).toList();
  }

  /** Checks the classes of one package. */
  static Report check(Path out, String name) throws IOException {
    try (Stream<Path> files = Files.list(out.resolve(name))) {
      return Checker.check(
          files
              .map(file -> name + "/" + file.getFileName())
              .filter(file -> file.endsWith(".class"))
              .map(file -> file.replace(".class", ""))
              .toList(),
          type -> read(out, type + ".class"));
    }
  }

  static byte[] read(Path out, String file) {
    Path own = out.resolve(file);
    try (InputStream in =
        Files.exists(own)
            ? Files.newInputStream(own)
            : CorpusTest.class.getResourceAsStream("/" + file)) {
      return in == null ? null : in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
