package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.runtime.Time;

/**
 * A full-duplex link between the nodes {@code a} and {@code b}.
 *
 * @param delay the propagation delay in picoseconds, at most an hour
 * @param errorRate the chance that a packet is lost on the way, in either direction
 */
public record Cable(int a, int b, Rate rate, long delay, double errorRate) {
  private static final long LONGEST_DELAY = Time.seconds(3600);

  public Cable {
    if (a == b) {
      throw new IllegalArgumentException("a link cannot join node " + a + " to itself");
    }
    if (delay < 0 || delay > LONGEST_DELAY) {
      throw Fields.expected("a delay from 0 to 1h", Time.format(delay));
    }
    if (!(errorRate >= 0 && errorRate <= 1)) {
      throw Fields.expected("an error rate from 0 to 1", Double.toString(errorRate));
    }
  }

  /** Makes a link that loses nothing. */
  public Cable(int a, int b, Rate rate, long delay) {
    this(a, b, rate, delay, 0);
  }
}
