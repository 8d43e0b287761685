package dev.tutti.runtime.internal.checkpoint;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The name of a checkpoint, which tells its run and its place even if its bytes are damaged. */
record FileName(Path path, String run, long number) {
  static final Comparator<FileName> NEWEST_FIRST =
      Comparator.comparingLong(FileName::number).reversed();

  private static final Pattern FORM =
      Pattern.compile("run-([0-9a-f]{12})-(\\d{1,18})\\.checkpoint");

  static String of(String run, long number) {
    return String.format(Locale.ROOT, "run-%s-%06d.checkpoint", run, number);
  }

  /** Lists a folder's checkpoints, newest first. */
  static List<FileName> in(Path folder) throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .sorted()
          .filter(Files::isRegularFile)
          .flatMap(file -> parse(file).stream())
          .sorted(NEWEST_FIRST)
          .toList();
    }
  }

  /** Lists one run's, and takes a folder that cannot be read for an empty one. */
  static List<FileName> in(Path folder, String run) {
    try {
      return in(folder).stream().filter(name -> name.run.equals(run)).toList();
    } catch (IOException e) {
      return List.of();
    }
  }

  private static Optional<FileName> parse(Path file) {
    Matcher parts = FORM.matcher(String.valueOf(file.getFileName()));
    return parts.matches()
        ? Optional.of(new FileName(file, parts.group(1), Long.parseLong(parts.group(2))))
        : Optional.empty();
  }
}
