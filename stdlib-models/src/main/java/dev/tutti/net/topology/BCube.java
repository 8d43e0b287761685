package dev.tutti.net.topology;

/** BCube (Guo et al., SIGCOMM 2009): hosts that forward, each on one switch of every level. */
public final class BCube {
  private BCube() {}

  /**
   * Builds n^levels hosts, numbered first, and then the n-port switches level by level. A switch of
   * level i joins the hosts whose numbers, in base n, differ in digit i alone.
   */
  public static Topology of(int n, int levels, Rate rate, long delay) {
    Blueprint.requireAtLeast(2, n, "n");
    Blueprint.requireAtLeast(1, levels, "levels");
    double size = StrictMath.pow(n, levels);
    Blueprint plan = new Blueprint(size, levels * size / n, levels * size);
    int hosts = (int) size;
    int stride = 1;
    for (int level = 0; level < levels; level++) {
      int firstOfLevel = hosts + level * (hosts / n);
      for (int host = 0; host < hosts; host++) {
        int otherDigits = host / (stride * n) * stride + host % stride;
        plan.link(host, firstOfLevel + otherDigits, rate, delay);
      }
      stride *= n;
    }
    return plan.build();
  }
}
