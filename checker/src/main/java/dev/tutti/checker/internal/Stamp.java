package dev.tutti.checker.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.zip.CRC32;

/**
 * What a passed check leaves beside a model's classes, so that a run need not check them again. It
 * is only a cache: one that is missing, stale or of another format makes the run check anew.
 */
public record Stamp(Facts facts, SortedMap<String, Long> checksums) {
  /** Begins, in place of a stamp, the errors of a compile that the checker would not find. */
  public static final String FAILED = "failed\n";

  /** Raise this when the rules change, so that older stamps lapse. */
  private static final String HEADER = "tutti-check 4";

  private static final String END = "end";

  /** Returns the name of the resource that holds the stamp of a model. */
  public static String resourceOf(String modelBinaryName) {
    return "META-INF/tutti/" + modelBinaryName + ".checked";
  }

  public static long checksum(byte[] classFile) {
    CRC32 checksum = new CRC32();
    checksum.update(classFile);
    return checksum.getValue();
  }

  public String toText() {
    List<String> lines = new ArrayList<>(List.of(HEADER));
    checksums.forEach((name, checksum) -> lines.add("class " + name + " " + checksum));
    sets(facts).forEach((kind, names) -> names.forEach(name -> lines.add(kind + " " + name)));
    lines.add(END);
    return String.join("\n", lines) + "\n";
  }

  /** Returns nothing for text that is not a whole stamp of this format. */
  public static Optional<Stamp> parse(String text) {
    List<String> lines = text.lines().toList();
    if (lines.size() < 2
        || !lines.get(0).equals(HEADER)
        || !lines.get(lines.size() - 1).equals(END)) {
      return Optional.empty();
    }
    Facts facts =
        new Facts(
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>(),
            SharedClasses.empty(),
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>(),
            new TreeSet<>());
    Map<String, Set<String>> sets = sets(facts);
    SortedMap<String, Long> checksums = new TreeMap<>();
    try {
      for (String line : lines.subList(1, lines.size() - 1)) {
        String[] words = line.split(" ", -1);
        Set<String> names = sets.get(words[0]);
        if (words.length == 3 && words[0].equals("class")) {
          checksums.put(words[1], Long.parseLong(words[2]));
        } else if (words.length == 2 && names != null) {
          names.add(words[1]);
        } else {
          return Optional.empty();
        }
      }
    } catch (NumberFormatException damaged) {
      return Optional.empty();
    }
    return Optional.of(new Stamp(facts, checksums));
  }

  private static Map<String, Set<String>> sets(Facts facts) {
    return new TreeMap<>(
        Map.ofEntries(
            Map.entry("written", facts.writtenFields()),
            Map.entry("changed", facts.changedContents()),
            Map.entry("static", facts.readStatics()),
            Map.entry("outside", facts.outsideReads()),
            Map.entry("back", facts.backPointers()),
            Map.entry("unchanging", facts.sharedClasses().unchanging()),
            Map.entry("shared", facts.sharedClasses().shared()),
            Map.entry("compared", facts.sharedClasses().compared()),
            Map.entry("chained", facts.sharedClasses().chained()),
            Map.entry("part", facts.sharedClasses().parts()),
            Map.entry("move", facts.sharedClasses().moves()),
            Map.entry("blind", facts.withoutBarriers()),
            Map.entry("requests", facts.requesters()),
            Map.entry("compiled", facts.compiled()),
            Map.entry("unread", facts.unreadFields()),
            Map.entry("quiet", facts.quietEvents())));
  }
}
