package dev.tutti.programs.internal.host;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;

/** Writes numbers as {@code --program} takes them: {@code 0-2,8}. */
final class Ranges {
  private static final int MOST = 12;

  private Ranges() {}

  static String of(Collection<Integer> numbers) {
    BitSet set = new BitSet();
    numbers.forEach(set::set);
    List<String> ranges = new ArrayList<>();
    int first = set.nextSetBit(0);
    while (first >= 0 && ranges.size() < MOST) {
      int last = set.nextClearBit(first) - 1;
      ranges.add(first == last ? Integer.toString(first) : first + "-" + last);
      first = set.nextSetBit(last + 1);
    }
    String rest = first < 0 ? "" : " and " + set.get(first, set.length()).cardinality() + " more";
    return ranges.isEmpty() ? "none" : String.join(",", ranges) + rest;
  }
}
