package dev.tutti.runtime.internal.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.regex.Pattern;

/**
 * Turns ticks into the picoseconds that result files state, which may be more than a long holds.
 */
public final class Picoseconds {
  private static final Pattern NAME = Pattern.compile(".*(_ps|[a-z]Ps)");

  private Picoseconds() {}

  /** Takes the picoseconds in a tick. */
  public static Number of(Number ticks, long tick) {
    if (tick == 1) {
      return ticks;
    } else if (ticks instanceof Double || ticks instanceof Float) {
      return ticks.doubleValue() * (double) tick;
    } else if (ticks instanceof BigDecimal exact) {
      return exact.multiply(BigDecimal.valueOf(tick));
    }
    BigInteger count =
        ticks instanceof BigInteger big ? big : BigInteger.valueOf(ticks.longValue());
    return count.multiply(BigInteger.valueOf(tick));
  }

  /** Converts a model's own column or statistic, which holds times if its name says picoseconds. */
  public static Number ifNamed(String name, Number value, long tick) {
    return tick != 1 && NAME.matcher(name).matches() ? of(value, tick) : value;
  }
}
