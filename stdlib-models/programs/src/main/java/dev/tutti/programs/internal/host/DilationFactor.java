package dev.tutti.programs.internal.host;

import dev.tutti.net.topology.Rate;
import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.BadInputException;

/**
 * Distributed ONE's dilation factor: how much faster simulated hosts must compute than this one.
 */
public final class DilationFactor {
  public static final Rate USUAL_RATE = Rate.gbps(10);

  private static final double LEAST = 1e-3;
  private static final double GREATEST = 1e9;

  private DilationFactor() {}

  /** Returns the larger of hosts over cores and the fastest link over the real one, or else 1. */
  public static double of(Topology topology, Rate physical) {
    double nodes = (double) topology.hosts().length / Runtime.getRuntime().availableProcessors();
    long fastest =
        topology.cables().stream().mapToLong(cable -> cable.rate().bitsPerSecond()).max().orElse(0);
    double bandwidth = (double) fastest / (double) physical.bitsPerSecond();
    return Math.min(GREATEST, Math.max(1, Math.max(nodes, bandwidth)));
  }

  public static double checked(double factor) {
    if (!(factor >= LEAST && factor <= GREATEST)) {
      throw new BadInputException("The dilation must be from 0.001 to 1e9, not " + factor);
    }
    return factor;
  }
}
