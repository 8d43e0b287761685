package dev.tutti.cli.sweep;

import dev.tutti.runtime.BadInputException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The words after {@code tutti sweep}.
 *
 * @param words all of them, as given
 * @param varied each varied option's values, by its name without dashes
 * @param others the sources, and the options that go to every run
 */
public record SweepArguments(
    List<String> words,
    Map<String, List<String>> varied,
    List<Long> seeds,
    Path out,
    OptionalInt jobs,
    boolean dryRun,
    boolean overwrite,
    List<String> others) {

  private static final Set<String> WITH_VALUE =
      Set.of("--vary", "--seeds", "--seed", "--out", "--jobs");
  private static final Set<String> NOT_VARIED =
      Set.of("out", "overwrite", "jobs", "vary", "dry-run", "help", "version");

  /** Throws a {@link BadInputException} that names the option at fault. */
  public static SweepArguments parse(List<String> words) {
    Map<String, List<String>> given = new LinkedHashMap<>();
    List<String> others = new ArrayList<>();
    for (Iterator<String> rest = words.iterator(); rest.hasNext(); ) {
      String word = rest.next();
      String[] parts = word.split("=", 2);
      if (WITH_VALUE.contains(parts[0])) {
        String value = parts.length == 2 ? parts[1] : valueOf(word, rest);
        String name = parts[0].equals("--seed") ? "--seeds" : parts[0];
        given.computeIfAbsent(name, unused -> new ArrayList<>()).add(value);
      } else if (word.equals("--dry-run") || word.equals("--overwrite")) {
        given.put(word, List.of());
      } else {
        others.add(word);
      }
    }
    List<String> seeds = new ArrayList<>(given.getOrDefault("--seeds", List.of()));
    Map<String, List<String>> varied = varied(given.getOrDefault("--vary", List.of()), seeds);
    return new SweepArguments(
        words,
        varied,
        seeds.isEmpty() ? List.of(1L) : Values.seeds(String.join(",", seeds)),
        out(last(given.get("--out"))),
        jobs(last(given.get("--jobs"))),
        given.containsKey("--dry-run"),
        given.containsKey("--overwrite"),
        others);
  }

  private static String valueOf(String option, Iterator<String> rest) {
    String value = rest.hasNext() ? rest.next() : null;
    // `--vary --load=1,2` is a fair guess.
    if (value == null || (value.startsWith("--") && !option.equals("--vary"))) {
      throw new BadInputException(option + " needs a value. See 'tutti sweep --help'.");
    }
    return value;
  }

  private static Optional<String> last(@Nullable List<String> values) {
    return Optional.ofNullable(values).map(all -> all.get(all.size() - 1));
  }

  /** Adds to {@code seeds} what is listed as {@code --vary seed=...}. */
  private static Map<String, List<String>> varied(List<String> lists, List<String> seeds) {
    Map<String, List<String>> varied = new LinkedHashMap<>();
    for (String list : lists) {
      String[] parts = list.replaceFirst("^--", "").split("=", 2);
      if (parts.length < 2 || parts[0].isEmpty()) {
        throw new BadInputException(
            "--vary takes NAME=A,B, as in --vary load=0.3,0.5, not '" + list + "'");
      } else if (NOT_VARIED.contains(parts[0])) {
        throw new BadInputException("--vary: --" + parts[0] + " cannot be varied");
      } else if (parts[0].equals("seed") || parts[0].equals("seeds")) {
        seeds.add(parts[1]);
      } else {
        varied.computeIfAbsent(parts[0], unused -> new ArrayList<>()).add(parts[1]);
      }
    }
    varied.replaceAll(Values::of);
    return varied;
  }

  private static Path out(Optional<String> given) {
    try {
      return given
          .filter(name -> !name.isEmpty())
          .map(Path::of)
          .orElseThrow(
              () -> new BadInputException("A sweep needs --out DIR. See 'tutti sweep --help'."));
    } catch (InvalidPathException e) {
      throw new BadInputException("--out: " + e.getMessage());
    }
  }

  private static OptionalInt jobs(Optional<String> given) {
    if (given.isEmpty()) {
      return OptionalInt.empty();
    } else if (!given.get().matches("[1-9][0-9]{0,3}")) {
      throw new BadInputException("--jobs must be from 1 to 9999, not '" + given.get() + "'");
    }
    return OptionalInt.of(Integer.parseInt(given.get()));
  }
}
