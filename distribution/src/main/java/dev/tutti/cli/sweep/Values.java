package dev.tutti.cli.sweep;

import dev.tutti.runtime.BadInputException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;

/** Reads the lists of {@code --vary} and {@code --seeds}. */
final class Values {
  private static final Pattern SEEDS = Pattern.compile("(-?\\d+)(?:(?:-|\\.\\.)(-?\\d+))?");

  /**
   * A value such as {@code fat-tree:k=4}, and a further setting of it such as {@code rate=1Gbps}.
   */
  private static final Pattern WITH_SETTINGS = Pattern.compile("[^=]+:[\\w-]+=.*");

  private static final Pattern SETTING = Pattern.compile("[\\w-]+=.*");

  private Values() {}

  /** Takes what followed {@code name=} in each {@code --vary}. Only a lone one is divided. */
  static List<String> of(String name, List<String> given) {
    List<String> values = given.size() == 1 ? divide(given.get(0)) : given;
    if (given.size() == 1 && values.contains("")) {
      throw new BadInputException(
          "--vary "
              + name
              + "="
              + given.get(0)
              + " lists an empty value. If that is meant, give each value a --vary of its own.");
    }
    return values.stream().distinct().toList();
  }

  private static List<String> divide(String list) {
    List<String> values = new ArrayList<>();
    for (String piece : list.split(",", -1)) {
      int last = values.size() - 1;
      if (last >= 0
          && SETTING.matcher(piece).matches()
          && WITH_SETTINGS.matcher(values.get(last)).matches()) {
        values.set(last, values.get(last) + "," + piece);
      } else {
        values.add(piece);
      }
    }
    return values;
  }

  static List<Long> seeds(String list) {
    Set<Long> seeds = new LinkedHashSet<>();
    for (String piece : list.split(",", -1)) {
      Matcher range = SEEDS.matcher(piece.strip());
      if (!range.matches()) {
        throw badSeeds(piece, "is neither a number nor a range such as 1-5");
      }
      try {
        long first = Long.parseLong(range.group(1));
        long last = range.group(2) == null ? first : Long.parseLong(range.group(2));
        if (last < first) {
          throw badSeeds(piece, "ends before it starts");
        } else if (Math.subtractExact(last, first) >= Plan.MAX_RUNS) {
          throw badSeeds(piece, "is more than " + Plan.MAX_RUNS + " seeds");
        }
        LongStream.rangeClosed(first, last).forEach(seeds::add);
      } catch (NumberFormatException | ArithmeticException e) {
        throw badSeeds(piece, "is too large");
      }
    }
    return List.copyOf(seeds);
  }

  private static BadInputException badSeeds(String piece, String fault) {
    return new BadInputException("--seeds: '" + piece + "' " + fault);
  }
}
