package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.folder.OutputFolder;
import dev.tutti.runtime.internal.folder.WriteFailure;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The files that a run writes as it goes. */
public final class ResultFiles {
  /** Written at the end, and not through this class. */
  private static final Set<String> RESERVED = Set.of(OutputFolder.SUMMARY, "report.html");

  private final @Nullable OutputFolder folder;

  /** By their names in lower case, since some file systems ignore case. */
  private final Map<String, GrowingFile> files = new TreeMap<>();

  ResultFiles(@Nullable OutputFolder folder) {
    this.folder = folder;
  }

  /** Empty if the run has no folder. The file is made when its first bytes are flushed. */
  public Optional<ResultFile> create(String name) {
    if (!OutputFolder.isName(name)) {
      throw new IllegalArgumentException(
          "'" + name + "' cannot name a result file: use letters, digits, spaces and _ . -");
    }
    if (folder == null) {
      return Optional.empty();
    }
    GrowingFile file = new GrowingFile(folder, name);
    String key = name.toLowerCase(Locale.ROOT);
    if (RESERVED.contains(key) || files.containsKey(key)) {
      throw new SimulationException("Two results would be written to " + name + ". Rename one.");
    }
    folder.requireFree(name);
    files.put(key, file);
    return Optional.of(file);
  }

  ResultFile named(String name) {
    return Objects.requireNonNull(files.get(name.toLowerCase(Locale.ROOT)), name);
  }

  /** Refuses the run now if a file that it may make later would replace someone's. */
  void expect(String name) {
    if (folder != null && !files.containsKey(name.toLowerCase(Locale.ROOT))) {
      folder.requireFree(name);
    }
  }

  /** Returns the names of the files that have been written so far. */
  public List<String> names() {
    return files.values().stream().filter(GrowingFile::isOnDisk).map(GrowingFile::name).toList();
  }

  /** Gives every file its turn, and then throws the first failure. */
  void flush() {
    WriteFailure first = null;
    for (GrowingFile file : files.values()) {
      try {
        file.flush();
      } catch (WriteFailure e) {
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
