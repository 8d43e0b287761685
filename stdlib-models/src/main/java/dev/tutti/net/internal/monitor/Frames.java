package dev.tutti.net.internal.monitor;

/**
 * Which samples record every port. All devices go by the same rule, and so choose the same ones.
 *
 * @param growth the time between frames, as a share of the time so far
 * @param longestGap the time between frames at most
 */
record Frames(double growth, long longestGap) {
  static final Frames EVERY_SAMPLE = new Frames(0, 0);

  /** A network of this many ports gets a frame each time that the time doubles. */
  private static final double PORTS_AT_DOUBLING = 1 << 15;

  /** Frames are evenly spaced from this share of the stop time on. */
  private static final double EVEN_FROM = 0.25;

  /** A frame costs a row for each port, so a larger network gets fewer. */
  static Frames forPorts(long ports, long stopTime) {
    double growth = Math.sqrt((double) ports / PORTS_AT_DOUBLING);
    return new Frames(growth, (long) ((double) stopTime * EVEN_FROM * growth));
  }

  boolean isDue(long previous, long now) {
    return now - previous >= Math.min(longestGap, (long) ((double) previous * growth));
  }
}
