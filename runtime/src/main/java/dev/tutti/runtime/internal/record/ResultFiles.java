package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.SimulationException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The files that a run writes as it goes. */
public final class ResultFiles {
  private static final Pattern NAME = Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]{0,109}");

  private final @Nullable Path folder;

  /** By their names in lower case, since some file systems ignore case. */
  private final Map<String, GrowingFile> files = new TreeMap<>();

  ResultFiles(@Nullable Path folder) {
    this.folder = folder;
  }

  /** Empty if the run has no folder. The file is made when its first bytes are flushed. */
  public Optional<ResultFile> create(String name) {
    if (!NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a result file: use letters, digits, spaces and _ . -");
    }
    if (folder == null) {
      return Optional.empty();
    }
    GrowingFile file = new GrowingFile(folder.resolve(name));
    if (files.putIfAbsent(name.toLowerCase(Locale.ROOT), file) != null) {
      throw new SimulationException("Two results would be written to " + name + ". Rename one.");
    }
    return Optional.of(file);
  }

  /** Returns the names of the files that have been written so far. */
  public List<String> names() {
    return files.values().stream().filter(GrowingFile::isOnDisk).map(GrowingFile::name).toList();
  }

  public void flush() {
    files.values().forEach(GrowingFile::flush);
  }
}
