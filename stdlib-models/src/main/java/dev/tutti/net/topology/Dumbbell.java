package dev.tutti.net.topology;

/** Two switches, with hosts on each and one link between them. */
public final class Dumbbell {
  private Dumbbell() {}

  /** Builds one whose links are all alike. */
  public static Topology of(int pairs, Rate rate, long delay) {
    return of(pairs, rate, delay, rate, delay);
  }

  /** Numbers the left hosts, the right hosts and then the switches: i faces pairs + i. */
  public static Topology of(
      int pairs, Rate rate, long delay, Rate bottleneckRate, long bottleneckDelay) {
    Blueprint.requireAtLeast(1, pairs, "pairs");
    Blueprint plan = new Blueprint(2.0 * pairs, 2, 2.0 * pairs + 1);
    int left = 2 * pairs;
    for (int host = 0; host < left; host++) {
      plan.link(host, left + host / pairs, rate, delay);
    }
    plan.link(left, left + 1, bottleneckRate, bottleneckDelay);
    return plan.build();
  }
}
