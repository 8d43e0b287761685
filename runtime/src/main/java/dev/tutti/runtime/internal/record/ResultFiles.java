package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.folder.FileMark;
import dev.tutti.runtime.internal.folder.MismatchException;
import dev.tutti.runtime.internal.folder.OutputFolder;
import dev.tutti.runtime.internal.folder.WriteFailure;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** The files that a run writes as it goes. */
public final class ResultFiles {
  /** Written at the end, and not through this class. */
  private static final Set<String> RESERVED = Set.of(OutputFolder.SUMMARY, OutputFolder.REPORT);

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

  boolean hasFolder() {
    return folder != null;
  }

  Optional<ResultFile> named(String name) {
    return Optional.ofNullable(files.get(name.toLowerCase(Locale.ROOT)));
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

  public List<ResultFile> all() {
    return List.copyOf(files.values());
  }

  /** Says how far {@link #all} have got. They must have been flushed. */
  public List<FileMark> mark() {
    return files.values().stream().map(GrowingFile::mark).toList();
  }

  /**
   * Checks that the files still begin as they did at a checkpoint, and changes nothing yet.
   *
   * @throws MismatchException if one does not
   */
  public Reopening reopen(List<FileMark> marks) {
    return new Reopening(marks);
  }

  /** The files of a checkpoint, which become this run's only once its state has been read. */
  public final class Reopening {
    private final List<FileMark> marks;
    private final List<GrowingFile> reopened = new ArrayList<>();
    private final Map<String, CRC32C> checksums = new HashMap<>();

    private Reopening(List<FileMark> marks) {
      this.marks = marks;
      for (FileMark mark : marks) {
        if (folder == null) {
          throw new MismatchException("it has result files, and the run has no folder");
        }
        if (mark.length() != FileMark.UNMADE) {
          checksums.put(mark.name(), verify(folder.path().resolve(mark.name()), mark));
        }
        reopened.add(
            files.getOrDefault(
                mark.name().toLowerCase(Locale.ROOT), new GrowingFile(folder, mark.name())));
      }
    }

    private static CRC32C verify(Path file, FileMark mark) {
      if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
        throw new MismatchException(file + " is missing");
      }
      return FileMark.checksumOf(file, mark.length())
          .filter(checksum -> checksum.getValue() == mark.checksum())
          .orElseThrow(() -> new MismatchException(file + " no longer has the rows that it had"));
    }

    public List<ResultFile> all() {
      return List.copyOf(reopened);
    }

    /** Removes what was written after the checkpoint. */
    public void cutBack() {
      for (int i = 0; i < marks.size(); i++) {
        GrowingFile file = reopened.get(i);
        files.put(file.name().toLowerCase(Locale.ROOT), file);
        CRC32C checksum = checksums.get(file.name());
        if (checksum != null) {
          file.continueAfter(marks.get(i).length(), checksum);
        }
      }
      if (folder != null) {
        folder.open(marks);
      }
    }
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
