package dev.tutti.system;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A command line with its folder and environment. Every change returns a new one. */
record Program(Path folder, List<String> words, Map<String, String> environment) {
  /** They would change what a test sees, and Java announces some on standard error. */
  private static final List<String> NOT_INHERITED =
      List.of("JAVA_OPTS", "JDK_JAVA_OPTIONS", "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS", "CLASSPATH");

  static Program in(Path folder) {
    return new Program(folder, List.of(), Map.of());
  }

  Program with(Object... more) {
    List<String> all = new ArrayList<>(words);
    Stream.of(more).map(String::valueOf).forEach(all::add);
    return new Program(folder, all, environment);
  }

  /** Adds the words of {@code line}, which blanks divide. */
  Program withLine(String line) {
    return with(Pattern.compile(" +").splitAsStream(line).filter(w -> !w.isEmpty()).toArray());
  }

  Program withVariable(String name, Object value) {
    Map<String, String> all = new TreeMap<>(environment);
    all.put(name, value.toString());
    return new Program(folder, words, all);
  }

  Running start() throws IOException {
    ProcessBuilder builder = new ProcessBuilder(words).directory(folder.toFile());
    builder.environment().keySet().removeAll(NOT_INHERITED);
    builder.environment().putAll(environment);
    return new Running(builder);
  }

  Ended run() throws IOException, InterruptedException {
    try (Running running = start()) {
      return running.await();
    }
  }
}
