package dev.tutti.runtime.internal.plan;

import java.util.Arrays;

/** Tells when the load has moved, from how it lies along the line of LPs. */
final class Phases {
  /** As when a tenth of the load moves a third of the way along the line. */
  static final double THRESHOLD = 1.0 / 30;

  private double[] previous = {};
  private double[] firstOfPhase = {};

  /** Takes the loads that a plan was made for. */
  void begin(double[] loads) {
    previous = loads;
    firstOfPhase = loads;
  }

  /** Takes the next loads. A slow drift counts too, once it has added up. */
  boolean beginsWith(double[] loads) {
    boolean changed =
        loads.length != previous.length
            || distance(previous, loads) > THRESHOLD
            || distance(firstOfPhase, loads) > THRESHOLD;
    previous = loads;
    if (changed) {
      firstOfPhase = loads;
    }
    return changed;
  }

  /** Returns the Wasserstein distance of two loads, each scaled to 1, on a line of length 1. */
  static double distance(double[] one, double[] other) {
    double oneTotal = Arrays.stream(one).sum();
    double otherTotal = Arrays.stream(other).sum();
    double carried = 0;
    double moved = 0;
    for (int i = 0; i < one.length; i++) {
      carried += one[i] / oneTotal - other[i] / otherTotal;
      moved += Math.abs(carried);
    }
    return moved / one.length;
  }
}
