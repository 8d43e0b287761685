package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import dev.tutti.checker.internal.Tag;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each file under {@code errors} marks its bad lines with a comment: a tag and a part of the
 * message.
 */
class ErrorsTest {
  private static final Pattern MARK = Pattern.compile("// (\\[\\w+]) (.*)");
  private static final Pattern ERROR = Pattern.compile("(\\w+\\.java):(\\d+): error: ");

  private record Reported(String file, long line, String message) {}

  static List<Path> files() throws Exception {
    return Fixtures.sourcesIn(Fixtures.resource("errors"));
  }

  @ParameterizedTest
  @MethodSource("files")
  void oneCompileReportsEachMarkedLineOnce(Path file) throws IOException {
    Compilation compilation =
        Compiler.javac()
            .withProcessors(new TuttiProcessor())
            .compile(JavaFileObjects.forResource(file.toUri().toURL()));

    List<Reported> errors = new ArrayList<>();
    for (Diagnostic<? extends JavaFileObject> error : compilation.errors()) {
      String name =
          error.getSource() == null ? "" : new File(error.getSource().getName()).getName();
      errors.add(new Reported(name, error.getLineNumber(), error.getMessage(Locale.ROOT)));
    }
    assertMatchesMarks(file, errors);
  }

  @ParameterizedTest
  @MethodSource("files")
  void jdk25ReportsTheSame(Path file, @TempDir Path out) throws Exception {
    List<String> arguments =
        List.of("-cp", Fixtures.CLASS_PATH, "-proc:full", "-d", out.toString(), file.toString());
    String printed = Fixtures.onJdk25("javac", arguments);

    List<Reported> errors = new ArrayList<>();
    Matcher error = ERROR.matcher(printed);
    while (error.find()) {
      // The rest of the message follows the quoted line, whose comment must not be taken for it.
      String message =
          printed
              .substring(error.end())
              .lines()
              .limit(4)
              .map(line -> MARK.matcher(line).replaceAll(""))
              .collect(Collectors.joining("\n"));
      errors.add(new Reported(error.group(1), Long.parseLong(error.group(2)), message));
    }
    assertMatchesMarks(file, errors);
  }

  /** Users write these in waivers and search their logs for them, so none may change or go. */
  @Test
  void theTagsKeepTheirNames() {
    assertThat(Tag.waivable())
        .map(Tag::label)
        .containsExactly(
            "CrossNodeAccess",
            "UnlinkedNode",
            "SharedState",
            "GlobalWrite",
            "UnsafeMessage",
            "Nondeterminism",
            "DirectHandlerCall",
            "LinkComparison",
            "CopiedIdentity");
    assertThat(Stream.of(Tag.values()).filter(tag -> !Tag.waivable().contains(tag)))
        .map(Tag::label)
        .containsExactly(
            "CannotCheck",
            "BadNode",
            "BadHandler",
            "BadTarget",
            "BadLink",
            "BadTime",
            "BadGlobal",
            "BadModel",
            "BadParam",
            "BadWaiver",
            "BadModule",
            "CannotGenerate");
  }

  @Test
  void aWaiverThatWouldNotCoverItsPackageIsRefused() {
    String info =
        "@dev.tutti.annotations.Waive(check = \"SharedState\", reason = \"why\") package app;";
    assertThat(
            Compiler.javac()
                .withProcessors(new TuttiProcessor())
                .compile(JavaFileObjects.forSourceString("app.package-info", info))
                .errors())
        .singleElement()
        .extracting(error -> error.getMessage(Locale.ROOT))
        .asString()
        .startsWith("[BadWaiver] @Waive on app would have no effect");
  }

  @Test
  void aCompactSourceFileIsRefused(@TempDir Path out) throws Exception {
    Path file =
        Files.writeString(
            out.resolve("Compact.java"),
            "@dev.tutti.annotations.Node static class Cell {}\nvoid main() {}");
    List<String> arguments =
        List.of("-cp", Fixtures.CLASS_PATH, "-proc:full", "-d", out.toString(), file.toString());
    assertThat(Fixtures.onJdk25("javac", arguments))
        .contains("Compact.java:1: error: [CannotGenerate]", "compact source file", "1 error");
  }

  @Test
  void everyTagIsDocumented() throws IOException {
    String page = Files.readString(Path.of("../docs/compile-errors.md"));

    assertThat(Tag.values()).allSatisfy(tag -> assertThat(page).contains("## " + tag.label()));
  }

  private static void assertMatchesMarks(Path file, List<Reported> errors) throws IOException {
    List<String> lines = Files.readAllLines(file);
    List<Reported> unexpected = new ArrayList<>(errors);
    List<String> missing = new ArrayList<>();
    for (int i = 0; i < lines.size(); i++) {
      Matcher mark = MARK.matcher(lines.get(i));
      long line = i + 1L;
      if (mark.find()) {
        unexpected.stream()
            .filter(error -> file.endsWith(error.file()) && error.line() == line)
            .filter(
                error ->
                    error.message().startsWith(mark.group(1))
                        && error.message().contains(mark.group(2)))
            .findFirst()
            .ifPresentOrElse(unexpected::remove, () -> missing.add(line + ": " + mark.group()));
      }
    }
    assertThat(unexpected)
        .as("unmarked errors in %s, with %s missing", file.getFileName(), missing)
        .isEmpty();
    assertThat(missing).as("missing errors in %s", file.getFileName()).isEmpty();
  }
}
