package dev.tutti.runtime.internal.plan;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Cuts LPs in two, again and again, until the machines run out or a cut no longer helps. */
final class Division {
  private static final int MOST_ROUNDS = 3;
  private static final double EVEN_ENOUGH = 1.05;

  private final Loads loads;
  private final CutGraph whole;
  private final int[] pins;
  private final List<Machine> machines;

  /** The machines as the cuts see them: slower for one that a round has given too much. */
  private final Machine[] apparent;

  private final int[] rankOf;

  private Division(Loads loads, int[] pins, List<Machine> machines) {
    this.loads = loads;
    this.whole = CutGraph.of(loads);
    this.pins = pins;
    this.machines = machines;
    apparent = machines.toArray(Machine[]::new);
    rankOf = new int[pins.length];
  }

  /** Returns each LP's rank. {@code pins} has that rank, or {@link Halves#FREE}. */
  static int[] ranks(Loads loads, int[] pins, List<Machine> machines) {
    return new Division(loads, pins, machines).best();
  }

  /**
   * A cut sees neither which way traffic goes nor what later cuts add, so it may need repeating.
   */
  private int[] best() {
    int[] best = rankOf;
    double shortest = Double.POSITIVE_INFINITY;
    for (int round = 0; round < MOST_ROUNDS; round++) {
      divide(IntStream.range(0, pins.length).toArray(), 0, machines.size());
      double[] seconds = Machine.seconds(machines, loads, rankOf);
      double longest = Arrays.stream(seconds).max().orElseThrow();
      if (longest >= shortest) {
        break;
      }
      shortest = longest;
      best = rankOf.clone();
      double mean = Arrays.stream(seconds).filter(time -> time > 0).average().orElse(0);
      if (longest <= EVEN_ENOUGH * mean) {
        break;
      }
      Arrays.setAll(
          apparent, rank -> apparent[rank].times(seconds[rank] > 0 ? mean / seconds[rank] : 1));
    }
    return best;
  }

  /** Places these LPs on the ranks from {@code first} up to {@code end}. */
  private void divide(int[] lps, int first, int end) {
    if (end - first == 1 || lps.length == 0) {
      Arrays.stream(lps).forEach(lp -> rankOf[lp] = first);
      return;
    }
    int middle = (first + end) / 2;
    int[] fixed =
        Arrays.stream(lps)
            .map(lp -> pins[lp] == Halves.FREE ? Halves.FREE : pins[lp] < middle ? 0 : 1)
            .toArray();
    List<Machine> all = Arrays.asList(apparent);
    int[] sides =
        Bisection.sides(
            whole.only(lps),
            fixed,
            Machine.together(all.subList(first, middle)),
            Machine.together(all.subList(middle, end)));
    // Other LPs are outside this range of ranks throughout, so each part's time can be told.
    int[] second = onSide(lps, sides, 1);
    Arrays.stream(second).forEach(lp -> rankOf[lp] = middle);
    int[] firstHalf = onSide(lps, sides, 0);
    Arrays.stream(firstHalf).forEach(lp -> rankOf[lp] = first);
    divide(firstHalf, first, middle);
    divide(second, middle, end);
    uniteIfNoSlower(lps, first, end);
  }

  private static int[] onSide(int[] lps, int[] sides, int side) {
    return IntStream.range(0, lps.length).filter(i -> sides[i] == side).map(i -> lps[i]).toArray();
  }

  private void uniteIfNoSlower(int[] lps, int first, int end) {
    int[] pinned =
        Arrays.stream(lps).map(lp -> pins[lp]).filter(pin -> pin >= 0).distinct().toArray();
    if (pinned.length > 1) {
      return;
    }
    int host =
        pinned.length == 1
            ? pinned[0]
            : IntStream.range(first, end)
                .boxed()
                .min(Comparator.comparingDouble(rank -> -machines.get(rank).speed()))
                .orElseThrow();
    int[] united = rankOf.clone();
    Arrays.stream(lps).forEach(lp -> united[lp] = host);
    double[] apart = Machine.seconds(machines, loads, rankOf);
    if (Machine.seconds(machines, loads, united)[host]
        <= Arrays.stream(apart, first, end).max().orElseThrow()) {
      System.arraycopy(united, 0, rankOf, 0, united.length);
    }
  }
}
