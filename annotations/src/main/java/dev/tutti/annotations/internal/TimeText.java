package dev.tutti.annotations.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads and writes times such as {@code 3us}, so that javac and a run accept the same text. A time
 * is a count of ticks, and each method takes the picoseconds in a tick.
 */
public final class TimeText {
  public static final long PICOSECOND = 1;
  public static final long SECOND = 1_000_000_000_000L;

  private static final Pattern TIME =
      Pattern.compile(
          "((?:\\d{1,40}(?:\\.\\d{0,40})?|\\.\\d{1,40})(?:e[+-]?\\d{1,2})?)\\s*(\\p{L}*)");
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;
  private static final double DAYS_IN_A_YEAR = 365.25;
  private static final List<String> DECIMAL_UNITS = List.of("ps", "ns", "us", "ms", "s");

  private TimeText() {}

  /**
   * Returns the ticks in {@code text}.
   *
   * @throws IllegalArgumentException with a message for the user, if it is no time
   */
  public static long parse(String text, long tick) {
    BigDecimal ticks = picos(text).divide(BigDecimal.valueOf(tick));
    if (ticks.compareTo(BigDecimal.valueOf(Long.MAX_VALUE)) >= 0) {
      throw new IllegalArgumentException(
          "'%s' is past the longest time, %s%s"
              .formatted(
                  text,
                  longest(tick),
                  tick == SECOND ? "" : ". A coarser @Model(resolution) reaches further"));
    }
    if (ticks.stripTrailingZeros().scale() > 0) {
      throw new IllegalArgumentException("'" + text + "' is not " + wholeTicks(tick));
    }
    return ticks.longValueExact();
  }

  /**
   * Returns the picoseconds in the tick that a model's {@code resolution} names.
   *
   * @throws IllegalArgumentException with a message for the user, if it names none
   */
  public static long parseResolution(String text) {
    BigDecimal picos = picos(text).stripTrailingZeros();
    if (!picos.unscaledValue().equals(BigInteger.ONE)
        || picos.scale() > 0
        || picos.compareTo(BigDecimal.valueOf(SECOND)) > 0) {
      throw new IllegalArgumentException(
          "'" + text + "' is no power of ten from 1ps to 1s, such as 1us or 10ms");
    }
    return picos.longValueExact();
  }

  /**
   * Writes a time exactly, in the largest unit up to seconds that keeps it at 1 or more. From an
   * hour on it uses whole hours or minutes if it can, and past 106 days whole days.
   */
  public static String format(long ticks, long tick) {
    if (ticks == 0) {
      return "0s";
    } else if (ticks > Long.MAX_VALUE / tick && ticks % (DAY / tick) == 0) {
      return ticks / (DAY / tick) + "d";
    } else if (ticks >= HOUR / tick && ticks % (MINUTE / tick) == 0) {
      return ticks % (HOUR / tick) == 0
          ? ticks / (HOUR / tick) + "h"
          : ticks / (MINUTE / tick) + "min";
    }
    BigDecimal value = BigDecimal.valueOf(ticks).multiply(BigDecimal.valueOf(tick));
    int unit = Math.min(DECIMAL_UNITS.size() - 1, (value.precision() - 1) / 3);
    return value.movePointLeft(3 * unit).stripTrailingZeros().toPlainString()
        + DECIMAL_UNITS.get(unit);
  }

  /** Says how far a {@code long} of these ticks reaches. */
  public static String longest(long tick) {
    long days = Long.MAX_VALUE / (DAY / tick);
    return tick == PICOSECOND
        ? days + " days"
        : String.format(Locale.ROOT, "%,d years", (long) ((double) days / DAYS_IN_A_YEAR));
  }

  /** Says what a time must be. */
  public static String wholeTicks(long tick) {
    return tick == PICOSECOND
        ? "a whole number of picoseconds"
        : "a multiple of the model's resolution, " + format(1, tick);
  }

  private static BigDecimal picos(String text) {
    Matcher match = TIME.matcher(text.strip().toLowerCase(Locale.ROOT));
    if (!match.matches()) {
      throw refuse(text, text.strip().startsWith("-") ? "is negative" : "is not a time");
    }
    BigDecimal number = new BigDecimal(match.group(1));
    String unit = match.group(2);
    return unit.isEmpty() && number.signum() == 0
        ? BigDecimal.ZERO
        : number.multiply(BigDecimal.valueOf(picosIn(unit, text)));
  }

  private static long picosIn(String unit, String text) {
    return switch (unit) {
      case "ps" -> 1;
      case "ns" -> 1_000;
      case "us", "µs", "μs" -> 1_000_000;
      case "ms" -> 1_000_000_000;
      case "s" -> SECOND;
      case "min" -> MINUTE;
      case "h" -> HOUR;
      case "d" -> DAY;
      case "" -> throw refuse(text, "has no unit");
      default -> throw refuse(text, "has an unknown unit");
    };
  }

  private static IllegalArgumentException refuse(String text, String fault) {
    return new IllegalArgumentException(
        "'"
            + text
            + "' "
            + fault
            + ": write a number and ps, ns, us, ms, s, min, h or d, as in 3us");
  }
}
