package dev.tutti.cli.sweep;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The model that a sweep runs.
 *
 * @param sources the user's source files, if any
 * @param classes where they were compiled to
 * @param scratch makes a temporary folder
 */
public record Subject(
    Class<?> model, List<String> sources, Optional<Path> classes, Supplier<Path> scratch) {
  /** The system property that tells {@code tutti run} where its sources are compiled already. */
  public static final String CLASSES_PROPERTY = "tutti.sweep.classes";
}
