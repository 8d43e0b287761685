package dev.tutti.runtime.internal.plan;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The machines of a run: as they were declared, and corrected by how long they really take. */
final class Speeds {
  /** The leader also holds the rest of the model, and all that collects results. */
  private static final double LEADERS_SHARE = 0.5;

  private static final int RANKS_TO_SPARE_THE_LEADER = 4;

  /** Below this share of the longest time, a rank's time is mostly that of empty rounds. */
  private static final double LEAST_TELLING = 0.2;

  private static final double NOTABLE_CHANGE = 1.25;

  private final List<Machine> declared;
  private final double[] factors;
  private double[] plannedWith;

  Speeds(List<Machine> declared) {
    this.declared = declared;
    factors = new double[declared.size()];
    Arrays.fill(factors, 1);
    plannedWith = factors.clone();
  }

  /** Returns the machines to plan for. */
  List<Machine> machines() {
    boolean spares = declared.size() >= RANKS_TO_SPARE_THE_LEADER;
    return IntStream.range(0, declared.size())
        .mapToObj(
            rank ->
                declared.get(rank).times(factors[rank] * (spares && rank == 0 ? LEADERS_SHARE : 1)))
        .toList();
  }

  /** Takes how long each rank was busy with its part of these loads. */
  void learn(Loads loads, int[] rankOf, double[] busy) {
    double[] expected = Machine.seconds(declared, loads, rankOf);
    double longest = Arrays.stream(expected).max().orElseThrow();
    int[] telling =
        IntStream.range(0, busy.length)
            .filter(rank -> busy[rank] > 0 && expected[rank] > LEAST_TELLING * longest)
            .toArray();
    // These ranks are compared with one another, and together keep their standing among the rest.
    double scale =
        Arrays.stream(telling).mapToDouble(rank -> factors[rank]).sum()
            / Arrays.stream(telling).mapToDouble(rank -> expected[rank] / busy[rank]).sum();
    for (int rank : telling) {
      factors[rank] = Math.sqrt(factors[rank] * scale * expected[rank] / busy[rank]);
    }
  }

  /** Returns whether the machines have changed since this last returned true. */
  boolean haveShifted() {
    double[] changes = new double[factors.length];
    Arrays.setAll(changes, rank -> factors[rank] / plannedWith[rank]);
    Arrays.sort(changes);
    if (changes[changes.length - 1] <= NOTABLE_CHANGE * changes[0]) {
      return false;
    }
    plannedWith = factors.clone();
    return true;
  }
}
