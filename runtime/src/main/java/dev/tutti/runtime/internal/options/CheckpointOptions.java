package dev.tutti.runtime.internal.options;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.internal.checkpoint.Search;
import dev.tutti.runtime.internal.checkpoint.Shelf;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/**
 * When and where a run keeps checkpoints. None of this changes its results.
 *
 * @param every in simulated time, or the largest long for never
 * @param intervalNanos likewise, by the wall clock
 * @param run names this run in its files, and is empty if it has no folder
 * @param saved the options to store, with their values
 * @param words the parts of the model's options that may name a file or a class
 */
public record CheckpointOptions(
    long every,
    long intervalNanos,
    List<Path> folders,
    String run,
    Map<String, List<String>> saved,
    List<String> words,
    Optional<Resumption> resumed) {
  static final String EVERY = "--checkpoint-every";
  static final String INTERVAL = "--checkpoint-interval";
  static final String FOLDER = "--checkpoint-dir";
  static final String RESUME = "--resume";

  private static final long DEFAULT_INTERVAL = 600 * TimeText.SECOND;

  static void addTo(CommandSpec command) {
    command
        .addOption(
            OptionTypes.option(
                    FOLDER, Path.class, "DIR", "keep checkpoints here; repeat for copies")
                .type(List.class)
                .auxiliaryTypes(Path.class)
                .build())
        .addOption(OptionTypes.time(EVERY, "write one at each multiple of this simulated time"))
        .addOption(
            OptionTypes.picoseconds(INTERVAL, "write one this often by the clock (default: 10min)"))
        .addOption(
            OptionTypes.option(RESUME, Path.class, "DIR", "go on from the last checkpoint there")
                .build());
  }

  static CheckpointOptions of(
      ParseResult parsed, Optional<Path> out, List<String> words, Optional<Resumption> resumed) {
    List<Path> folders = foldersOf(parsed);
    long every = period(parsed, EVERY, folders, Long.MAX_VALUE);
    long interval =
        period(
            parsed, INTERVAL, folders, every == Long.MAX_VALUE ? DEFAULT_INTERVAL : Long.MAX_VALUE);
    Map<String, List<String>> saved = OptionValues.toSave(parsed);
    out.ifPresent(folder -> saved.put("--out", List.of(folder.toString())));
    return new CheckpointOptions(
        every,
        interval == Long.MAX_VALUE ? interval : interval / 1000,
        folders,
        resumed
            .map(earlier -> earlier.origin().run())
            .orElseGet(() -> folders.isEmpty() ? "" : Shelf.newRun()),
        saved,
        words,
        resumed);
  }

  /** Returns each folder once, however it is spelled. */
  static List<Path> foldersOf(ParseResult parsed) {
    Set<Path> seen = new HashSet<>();
    return parsed.<List<Path>>matchedOptionValue(FOLDER, List.of()).stream()
        .filter(folder -> seen.add(Search.canonical(folder)))
        .toList();
  }

  private static long period(ParseResult parsed, String name, List<Path> folders, long otherwise) {
    if (!parsed.hasMatchedOption(name)) {
      return otherwise;
    }
    long period = parsed.matchedOptionValue(name, 0L);
    if (period <= 0) {
      throw new BadInputException(name + " must be more than 0");
    } else if (folders.isEmpty()) {
      throw new BadInputException(name + " needs a folder to write to. Add " + FOLDER + " DIR.");
    }
    return period;
  }

  public boolean isOn() {
    return !folders.isEmpty();
  }
}
