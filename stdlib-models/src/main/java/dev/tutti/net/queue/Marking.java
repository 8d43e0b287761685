package dev.tutti.net.queue;

import dev.tutti.net.QueueSize;

/** How a queue signals congestion before it is full. */
public sealed interface Marking {
  /** Tail drop alone. */
  Marking NONE = new None();

  /** See {@link #NONE}. */
  record None() implements Marking {}

  /** Marks an ECN-capable packet that finds this much waiting, and lets any other pass. */
  record Step(QueueSize threshold) implements Marking {}

  /**
   * Random early detection (Floyd and Jacobson, 1993), which marks an ECN-capable packet and drops
   * any other.
   *
   * @param probability the chance at an average length of {@code max}. It rises from 0 at {@code
   *     min}.
   * @param weight the share of the present length in the average. With 1 there is no averaging.
   * @param gentle whether the chance rises on to 1 at twice {@code max}, or jumps there at once
   */
  record Red(QueueSize min, QueueSize max, double probability, double weight, boolean gentle)
      implements Marking {
    public Red {
      if (min.inBytes() != max.inBytes() || min.amount() > max.amount()) {
        throw new IllegalArgumentException(
            "RED needs min and max in one unit and in that order, not " + min + " and " + max);
      }
      if (!(probability > 0 && probability <= 1 && weight > 0 && weight <= 1)) {
        throw new IllegalArgumentException(
            "RED needs a probability and a weight above 0 and up to 1, not "
                + probability
                + " and "
                + weight);
      }
    }

    /** Returns the chance at an average length, before the marks are spaced evenly. */
    public double chanceAt(double average) {
      double low = (double) min.amount();
      double high = (double) max.amount();
      if (average < low) {
        return 0;
      }
      if (average < high) {
        return probability * (average - low) / (high - low);
      }
      return gentle ? Math.min(1, probability + (1 - probability) * (average - high) / high) : 1;
    }
  }
}
