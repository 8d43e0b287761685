package dev.tutti.net.topology;

/** Two tiers of switches, with a link from every leaf to every spine. */
public final class LeafSpine {
  private LeafSpine() {}

  /** Builds one whose links are all alike. */
  public static Topology of(int leaves, int spines, int hostsPerLeaf, Rate rate, long delay) {
    return of(leaves, spines, hostsPerLeaf, rate, delay, rate);
  }

  /** Numbers the hosts first, leaf by leaf, then the leaves and the spines. */
  public static Topology of(
      int leaves, int spines, int hostsPerLeaf, Rate rate, long delay, Rate spineRate) {
    Blueprint.requireAtLeast(1, leaves, "leaves");
    Blueprint.requireAtLeast(1, spines, "spines");
    Blueprint.requireAtLeast(1, hostsPerLeaf, "hosts-per-leaf");
    Blueprint plan =
        new Blueprint(
            (double) leaves * hostsPerLeaf,
            (double) leaves + spines,
            leaves * ((double) hostsPerLeaf + spines));
    int firstLeaf = leaves * hostsPerLeaf;
    for (int host = 0; host < firstLeaf; host++) {
      plan.link(host, firstLeaf + host / hostsPerLeaf, rate, delay);
    }
    for (int leaf = 0; leaf < leaves; leaf++) {
      for (int spine = 0; spine < spines; spine++) {
        plan.link(firstLeaf + leaf, firstLeaf + leaves + spine, spineRate, delay);
      }
    }
    return plan.build();
  }
}
