package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;

/** The three-tier fat-tree of k-port switches. */
public final class FatTree {
  static final int LARGEST_K = 128;

  private FatTree() {}

  /** Builds the full fat-tree: k pods and k³/4 hosts. */
  public static Topology of(int k, Rate rate, long delay) {
    return of(k, k, 1, rate, delay);
  }

  /**
   * Builds a fat-tree whose links are all alike. The hosts are numbered first, then the edge, the
   * aggregation and the core switches. Each core switch has one link to each pod.
   *
   * @param oversubscription how many hosts an edge switch has for each of its k/2 uplinks
   */
  public static Topology of(int k, int pods, double oversubscription, Rate rate, long delay) {
    if (k < 2 || k > LARGEST_K || k % 2 != 0) {
      throw Fields.expected("an even k from 2 to " + LARGEST_K, Integer.toString(k));
    }
    Blueprint.requireAtLeast(1, pods, "pods");
    int half = k / 2;
    double perEdge = Math.rint(half * oversubscription);
    if (!(perEdge >= 1 && Math.abs(perEdge - half * oversubscription) < 1e-6)) {
      throw Fields.expected(
          "an oversubscription that gives " + half + " uplinks a whole number of hosts",
          Double.toString(oversubscription));
    }
    double edges = (double) pods * half;
    Blueprint plan = new Blueprint(edges * perEdge, 2 * edges + half * half, edges * (perEdge + k));

    int perTier = pods * half;
    int firstEdge = perTier * (int) perEdge;
    int firstAggregation = firstEdge + perTier;
    int firstCore = firstAggregation + perTier;
    for (int host = 0; host < firstEdge; host++) {
      plan.link(host, firstEdge + host / (int) perEdge, rate, delay);
    }
    for (int edge = 0; edge < perTier; edge++) {
      int firstOfPod = firstAggregation + edge - edge % half;
      for (int up = 0; up < half; up++) {
        plan.link(firstEdge + edge, firstOfPod + up, rate, delay);
      }
    }
    for (int aggregation = 0; aggregation < perTier; aggregation++) {
      int firstOfPlane = firstCore + (aggregation % half) * half;
      for (int up = 0; up < half; up++) {
        plan.link(firstAggregation + aggregation, firstOfPlane + up, rate, delay);
      }
    }
    return plan.build();
  }
}
