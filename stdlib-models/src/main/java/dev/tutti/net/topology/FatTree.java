package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.runtime.Time;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The three-tier fat-tree of k-port switches: k pods and k³/4 hosts. */
public final class FatTree {
  private static final int LARGEST_K = 128;

  private FatTree() {}

  /**
   * Builds a fat-tree whose links are all alike. The hosts are numbered first, then the edge, the
   * aggregation and the core switches.
   */
  public static Topology of(int k, Rate rate, long delay) {
    if (k < 2 || k > LARGEST_K || k % 2 != 0) {
      throw Fields.expected("an even k from 2 to " + LARGEST_K, Integer.toString(k));
    }
    int half = k / 2;
    int perTier = k * half;
    int firstEdge = perTier * half;
    int firstAggregation = firstEdge + perTier;
    int firstCore = firstAggregation + perTier;
    int nodes = firstCore + half * half;

    List<Cable> cables = new ArrayList<>();
    for (int host = 0; host < firstEdge; host++) {
      cables.add(new Cable(host, firstEdge + host / half, rate, delay));
    }
    for (int edge = 0; edge < perTier; edge++) {
      int firstOfPod = firstAggregation + edge - edge % half;
      for (int up = 0; up < half; up++) {
        cables.add(new Cable(firstEdge + edge, firstOfPod + up, rate, delay));
      }
    }
    for (int aggregation = 0; aggregation < perTier; aggregation++) {
      int firstOfPlane = firstCore + (aggregation % half) * half;
      for (int up = 0; up < half; up++) {
        cables.add(new Cable(firstAggregation + aggregation, firstOfPlane + up, rate, delay));
      }
    }
    return new Topology(nodes, IntStream.range(firstEdge, nodes).boxed().toList(), cables);
  }

  static Topology of(Settings settings) {
    int k = (int) Fields.whole(settings.get("k", "8"), "k", 2, LARGEST_K);
    Rate rate = Rate.parse(settings.get("rate", "100Gbps"));
    long delay = Time.parse(settings.get("delay", "3us"));
    settings.requireNoOthers();
    return of(k, rate, delay);
  }
}
