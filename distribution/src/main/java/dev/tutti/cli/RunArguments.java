package dev.tutti.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The words after {@code tutti run}, sorted into source files and the model's options. */
record RunArguments(List<String> sources, List<String> options) {
  private static final Set<String> FLAGS =
      Set.of(
          "--help",
          "--version",
          "--watch",
          "--overwrite",
          "--no-report",
          "--allow-program-failures");

  /** A word that ends in {@code .java} is a source, unless it is the value of an option. */
  static RunArguments of(List<String> words) {
    List<String> sources = new ArrayList<>();
    List<String> options = new ArrayList<>();
    boolean isValue = false;
    for (String word : words) {
      if (word.endsWith(".java") && !word.startsWith("-") && !isValue) {
        sources.add(word);
      } else if (options.isEmpty() && !word.startsWith("-")) {
        throw Refusal.badInput(
            "'" + word + "' is neither a .java file nor an option. See 'tutti help'.");
      } else {
        options.add(word);
      }
      isValue = word.startsWith("--") && !word.contains("=") && !FLAGS.contains(word);
    }
    return new RunArguments(sources, options);
  }

  /** Returns the last value that an option is given. */
  Optional<String> valueOf(String option) {
    for (int i = options.size() - 1; i >= 0; i--) {
      if (options.get(i).startsWith(option + "=")) {
        return Optional.of(options.get(i).substring(option.length() + 1));
      } else if (i > 0 && options.get(i - 1).equals(option)) {
        return Optional.of(options.get(i));
      }
    }
    return Optional.empty();
  }

  boolean has(String option) {
    return options.stream().anyMatch(word -> word.equals(option) || word.startsWith(option + "="));
  }
}
