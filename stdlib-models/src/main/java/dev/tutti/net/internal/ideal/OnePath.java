package dev.tutti.net.internal.ideal;

import dev.tutti.net.topology.Cable;
import java.util.List;

/** A known row of store-and-forward links. */
record OnePath(List<Cable> cables) implements Way {
  private static final long PICOBITS_PER_BYTE = 8_000_000_000_000L;

  /**
   * The last packet trails the one before it up to some link, and runs free from there. The link at
   * which that takes longest decides.
   */
  @Override
  public double train(long packets, int full, int last) {
    double delay = 0;
    double lastFromHere = 0;
    for (Cable cable : cables) {
      delay += (double) cable.delay();
      lastFromHere += sendingTime(cable, last);
    }
    double longest = lastFromHere;
    double firstToHere = 0;
    double slowest = 0;
    for (int i = 0; i < cables.size() && packets > 1; i++) {
      double each = sendingTime(cables.get(i), full);
      firstToHere += each;
      slowest = Math.max(slowest, each);
      longest = Math.max(longest, firstToHere + (double) (packets - 2) * slowest + lastFromHere);
      lastFromHere -= sendingTime(cables.get(i), last);
    }
    return delay + longest;
  }

  /** Rounds down, as ports do. */
  private static double sendingTime(Cable cable, int size) {
    long picos = size * PICOBITS_PER_BYTE / cable.rate().bitsPerSecond();
    return (double) picos;
  }
}
