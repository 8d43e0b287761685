package dev.tutti.runtime.internal.folder;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The results that a replay sets aside, since other code may not make them again. They are removed
 * only when it has.
 */
public final class KeptResults {
  /** They hold timings, so no run repeats their bytes. */
  private static final Set<String> TIMED = Set.of(OutputFolder.SUMMARY, OutputFolder.REPORT);

  private final Path folder;
  private final List<FileMark> marks;
  private final List<String> names = new ArrayList<>();
  private @Nullable Path place;
  private volatile boolean sameFingerprint;
  private volatile BooleanSupplier ignoresFingerprints = () -> false;

  KeptResults(Path folder, List<FileMark> marks) {
    this.folder = folder;
    this.marks = marks;
  }

  /** Says that the replay has reached the checkpoint with its fingerprint. */
  public void confirmFingerprint() {
    sameFingerprint = true;
  }

  /** Takes a test, for the end of the run, of whether the earlier ones were made in another way. */
  public void ignoreFingerprintsIf(BooleanSupplier test) {
    ignoresFingerprints = test;
  }

  void take(String name) throws IOException {
    if (Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
      if (place == null) {
        place = Files.createDirectory(freePlace());
      }
      Files.move(folder.resolve(name), place.resolve(name));
      names.add(name);
    }
  }

  private Path freePlace() {
    for (int number = 1; ; number++) {
      Path candidate = folder.resolve("before-replay-" + number);
      if (!Files.exists(candidate, LinkOption.NOFOLLOW_LINKS)) {
        return candidate;
      }
    }
  }

  /** Comes after the run has written all that it will. */
  void settle() {
    Path kept = place;
    if (kept == null) {
      return;
    }
    try {
      RunSummary now = RunSummary.in(folder);
      List<String> differences = differences(kept, now);
      if (differences.isEmpty()) {
        for (String name : names) {
          Files.delete(kept.resolve(name));
        }
        Files.delete(kept);
      } else if (now.isComplete()) {
        System.err.println(
            "warning: the replay's results differ from the earlier ones in "
                + String.join(", ", differences)
                + ". The earlier ones are kept in "
                + kept);
      } else {
        System.err.println("note: the results from before the replay are kept in " + kept);
      }
    } catch (IOException e) {
      System.err.println("warning: " + kept + " is left as it is: " + OutputFolder.reason(e));
    }
  }

  private List<String> differences(Path kept, RunSummary now) throws IOException {
    RunSummary then = RunSummary.in(kept);
    List<String> differences = new ArrayList<>();
    boolean byFingerprint = !ignoresFingerprints.getAsBoolean();
    if (byFingerprint && !sameFingerprint) {
      differences.add("the fingerprint");
    }
    if (then.isComplete() && !(now.isComplete() && now.repeats(then, byFingerprint))) {
      differences.add(OutputFolder.SUMMARY);
    }
    for (String name : names) {
      if (!TIMED.contains(name)) {
        long size = Files.size(kept.resolve(name));
        // Any resumed run drops what an unfinished one wrote after its checkpoint.
        long length = then.isComplete() ? size : Math.min(size, markOf(name));
        if (length > 0 && !beginAlike(kept.resolve(name), folder.resolve(name), length)) {
          differences.add(name);
        }
      }
    }
    return differences;
  }

  private long markOf(String name) {
    return marks.stream()
        .filter(mark -> mark.name().equals(name))
        .mapToLong(FileMark::length)
        .findFirst()
        .orElse(FileMark.UNMADE);
  }

  private static boolean beginAlike(Path old, Path fresh, long length) throws IOException {
    long mismatch = Files.isRegularFile(fresh) ? Files.mismatch(old, fresh) : 0;
    return mismatch < 0 || mismatch >= length;
  }
}
