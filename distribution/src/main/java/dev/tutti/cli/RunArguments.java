package dev.tutti.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** The words after {@code tutti run}, sorted into source files and the model's options. */
record RunArguments(List<String> sources, List<String> options) {
  private static final Set<String> FLAGS =
      Set.of("--help", "--version", "--watch", "--overwrite", "--no-report");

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

  boolean has(String option) {
    return options.stream().anyMatch(word -> word.equals(option) || word.startsWith(option + "="));
  }
}
