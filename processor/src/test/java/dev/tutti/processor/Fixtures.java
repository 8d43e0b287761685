package dev.tutti.processor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.spi.ToolProvider;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;

/** Finds the tests' resources, and compiles them as a user would. */
final class Fixtures {
  static final String CLASS_PATH = System.getProperty("java.class.path");

  private Fixtures() {}

  static Path resource(String name) throws URISyntaxException {
    return Path.of(Objects.requireNonNull(Fixtures.class.getResource("/" + name)).toURI());
  }

  static List<Path> sourcesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".java")).sorted().toList();
    }
  }

  /** Returns a strict command line, on which javac finds the processor by its service file. */
  static List<String> javacArguments(List<Path> sources, Path out, String classPath) {
    List<String> arguments = new ArrayList<>(List.of("-Xlint:all,-path", "-Werror"));
    arguments.addAll(List.of("-cp", classPath, "-processorpath", CLASS_PATH, "-d", out.toString()));
    sources.forEach(source -> arguments.add(source.toString()));
    return arguments;
  }

  /** Compiles with this JDK, and expects it to print nothing. */
  static void compile(List<Path> sources, Path out, String classPath) {
    assertThat(tool("javac", javacArguments(sources, out, classPath))).isEmpty();
  }

  static String tool(String name, List<String> arguments) {
    StringWriter printed = new StringWriter();
    PrintWriter writer = new PrintWriter(printed);
    ToolProvider.findFirst(name)
        .orElseThrow()
        .run(writer, writer, arguments.toArray(String[]::new));
    return printed.toString();
  }

  /** Runs a tool of JDK 25, or skips the test, and returns all that it printed. */
  static String onJdk25(String tool, List<String> arguments)
      throws IOException, InterruptedException {
    String home = System.getProperty("tutti.jdk25", "");
    assumeFalse(home.isEmpty(), "Set tutti.jdk25 to the home of a JDK 25");
    List<String> command = new ArrayList<>(List.of(Path.of(home, "bin", tool).toString()));
    // These runs are too short to repay the optimizing compiler.
    command.add((tool.equals("java") ? "" : "-J") + "-XX:TieredStopAtLevel=1");
    command.addAll(arguments);
    Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
    String printed = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    process.waitFor();
    return printed;
  }

  /** Compiles one file in memory, beside any {@code others} of the processors. */
  static Compilation inMemory(String source, Processor... others) {
    List<Processor> processors = new ArrayList<>(List.of(new TuttiProcessor()));
    processors.addAll(List.of(others));
    String imports = "import dev.tutti.annotations.*; import java.util.*; ";
    return Compiler.javac()
        .withProcessors(processors)
        .compile(JavaFileObjects.forSourceString("Test", imports + source));
  }

  static String generated(Compilation compilation, String name) throws IOException {
    assertThat(compilation.errors()).isEmpty();
    return compilation.generatedSourceFile(name).orElseThrow().getCharContent(true).toString();
  }
}
