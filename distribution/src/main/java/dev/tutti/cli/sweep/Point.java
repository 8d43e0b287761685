package dev.tutti.cli.sweep;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One run of a sweep: a value for each varied option, in the order of the command, and a seed. */
record Point(Map<String, String> values, long seed) {
  private static final int LONGEST_PART = 40;
  private static final int LONGEST_NAME = 120;

  /** Returns the options that set this run apart. */
  List<String> words() {
    return settings().map(setting -> "--" + setting).toList();
  }

  String label() {
    return settings().collect(Collectors.joining(" "));
  }

  /** Returns a name that any file system takes. Different points may share it. */
  String readableName() {
    StringBuilder name = new StringBuilder();
    values.forEach(
        (option, value) -> {
          // Paths differ at their ends.
          int start = value.contains("/") ? Math.max(0, value.length() - LONGEST_PART) : 0;
          String part = value.substring(start, Math.min(value.length(), start + LONGEST_PART));
          name.append(plain(option)).append('=').append(plain(part)).append('_');
        });
    name.setLength(Math.min(name.length(), LONGEST_NAME));
    return name + "seed=" + seed;
  }

  private static String plain(String text) {
    return text.replaceAll("[^A-Za-z0-9.=]+", "-");
  }

  private Stream<String> settings() {
    return Stream.concat(
        values.entrySet().stream().map(entry -> entry.getKey() + "=" + entry.getValue()),
        Stream.of("seed=" + seed));
  }
}
