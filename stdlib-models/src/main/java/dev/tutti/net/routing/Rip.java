package dev.tutti.net.routing;

import dev.tutti.runtime.Time;

/**
 * The settings of RIP version 2 (RFC 2453).
 *
 * @param period the time between regular updates. The other timers keep their ratio to it.
 * @param coldStart whether routers begin knowing only their own links, and not converged
 */
public record Rip(long period, boolean coldStart) {
  /** The RFC's 30 seconds, from a converged start. */
  public static final Rip DEFAULT = new Rip(Time.seconds(30), false);

  public Rip {
    if (period < Time.micros(1) || period > Time.seconds(86_400)) {
      throw new IllegalArgumentException(
          "RIP's period is from 1us to 24h, not " + Time.format(period));
    }
  }
}
