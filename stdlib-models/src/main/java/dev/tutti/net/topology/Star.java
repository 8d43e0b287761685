package dev.tutti.net.topology;

/** Hosts around one switch. */
public final class Star {
  private Star() {}

  /** Numbers the hosts first, and the switch last. */
  public static Topology of(int hosts, Rate rate, long delay) {
    Blueprint.requireAtLeast(2, hosts, "hosts");
    Blueprint plan = new Blueprint(hosts, 1, hosts);
    for (int host = 0; host < hosts; host++) {
      plan.link(host, hosts, rate, delay);
    }
    return plan.build();
  }
}
