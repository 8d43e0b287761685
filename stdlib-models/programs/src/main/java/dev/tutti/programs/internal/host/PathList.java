package dev.tutti.programs.internal.host;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** One value of {@code --program-path}, as {@code java -cp} takes it. */
public record PathList(List<Path> entries) {
  /** Expands {@code lib/*} at once, so that the run's identity names each jar. */
  public static PathList parse(String text) {
    List<Path> entries = new ArrayList<>();
    for (String name : text.split(File.pathSeparator, -1)) {
      if (name.equals("*") || name.endsWith(File.separator + "*")) {
        entries.addAll(jarsIn(Path.of(name.substring(0, name.length() - 1))));
      } else if (!name.isEmpty()) {
        entries.add(Path.of(name));
      }
    }
    if (text.isEmpty()) {
      throw new IllegalArgumentException("the name is empty");
    }
    return new PathList(entries);
  }

  private static List<Path> jarsIn(Path folder) {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches("(?is).*\\.jar")).sorted().toList();
    } catch (IOException e) {
      // Left for the check of the entries, since a rank or a resumed run may be elsewhere.
      return List.of(folder);
    }
  }

  @Override
  public String toString() {
    return entries.stream().map(Path::toString).collect(Collectors.joining(File.pathSeparator));
  }
}
