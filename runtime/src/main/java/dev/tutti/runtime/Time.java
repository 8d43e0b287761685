package dev.tutti.runtime;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.internal.event.FarEvents;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.safety.FarUses;

/**
 * Makes simulated times, which are {@code long}s of ticks. A tick is a picosecond, unless the model
 * gives another {@linkplain dev.tutti.annotations.Model#resolution resolution}. A whole count is
 * exact, or else an {@link ArithmeticException}, and a {@code double} is rounded to the nearest
 * tick.
 *
 * <p>Picoseconds reach 106 days. A longer time may be the delay of a timer or an event, which is no
 * error until nothing else is left to run. To calculate with one is an {@link ArithmeticException}.
 */
public final class Time {
  private static final long NANO = 1_000L;
  private static final long MICRO = 1_000_000L;
  private static final long MILLI = 1_000_000_000L;
  private static final long SECOND = 1_000_000_000_000L;
  private static final long MINUTE = 60 * SECOND;
  private static final long HOUR = 60 * MINUTE;
  private static final long DAY = 24 * HOUR;

  private Time() {}

  public static long nanos(long count) {
    return scale(count, NANO);
  }

  public static long nanos(double count) {
    return round(count, NANO);
  }

  public static long micros(long count) {
    return scale(count, MICRO);
  }

  public static long micros(double count) {
    return round(count, MICRO);
  }

  public static long millis(long count) {
    return scale(count, MILLI);
  }

  public static long millis(double count) {
    return round(count, MILLI);
  }

  public static long seconds(long count) {
    return scale(count, SECOND);
  }

  public static long seconds(double count) {
    return round(count, SECOND);
  }

  public static long minutes(long count) {
    return scale(count, MINUTE);
  }

  public static long minutes(double count) {
    return round(count, MINUTE);
  }

  public static long hours(long count) {
    return scale(count, HOUR);
  }

  public static long hours(double count) {
    return round(count, HOUR);
  }

  public static long days(long count) {
    return scale(count, DAY);
  }

  public static long days(double count) {
    return round(count, DAY);
  }

  public static double toNanos(long time) {
    return in(NANO, time);
  }

  public static double toMicros(long time) {
    return in(MICRO, time);
  }

  public static double toMillis(long time) {
    return in(MILLI, time);
  }

  public static double toSeconds(long time) {
    return in(SECOND, time);
  }

  public static double toMinutes(long time) {
    return in(MINUTE, time);
  }

  public static double toHours(long time) {
    return in(HOUR, time);
  }

  public static double toDays(long time) {
    return in(DAY, time);
  }

  /**
   * Reads a time such as {@code 3us} or {@code 0.5 ms}.
   *
   * @throws IllegalArgumentException with a message for the user, if it is no time
   */
  public static long parse(String text) {
    return Resolution.forNewTime().parse(text);
  }

  /** Writes a time exactly, in a form that {@link #parse} reads. */
  public static String format(long time) {
    return Resolution.current().format(time);
  }

  private static double in(long unit, long time) {
    long tick = Resolution.current().picos;
    return tick == 1
        ? (double) time / (double) unit
        : (double) time / ((double) unit / (double) tick);
  }

  private static long scale(long count, long unit) {
    long tick = Resolution.forNewTime().picos;
    return tick == 1 && count <= Long.MAX_VALUE / unit && count >= -Long.MAX_VALUE / unit
        ? count * unit
        : scale(count, unit, tick);
  }

  private static long scale(long count, long unit, long tick) {
    if (unit >= tick) {
      long most = Long.MAX_VALUE / (unit / tick);
      return count > most || count < -most ? tooLong(count, unit) : count * (unit / tick);
    } else if (count % (tick / unit) != 0) {
      throw new ArithmeticException(
          "%d times %s is not %s. To round it, pass a double."
              .formatted(count, TimeText.format(unit, 1), TimeText.wholeTicks(tick)));
    }
    return count / (tick / unit);
  }

  private static long round(double count, long unit) {
    long tick = Resolution.forNewTime().picos;
    long ticksInAUnit = tick == 1 ? unit : unit / tick;
    double ticks =
        ticksInAUnit > 0 ? count * (double) ticksInAUnit : count / ((double) tick / (double) unit);
    return Math.abs(ticks) < 0x1p63 ? Math.round(ticks) : tooLong(count, unit);
  }

  private static long tooLong(Number count, long unit) {
    String overflow =
        "Time overflow: "
            + count
            + " times "
            + TimeText.format(unit, 1)
            + " is not within "
            + Resolution.current().longest();
    if (!(count.doubleValue() > 0)) {
      throw new ArithmeticException(overflow);
    }
    FarUses.check(overflow);
    return count.doubleValue() == Double.POSITIVE_INFINITY ? FarEvents.NEVER : FarEvents.TOO_LONG;
  }
}
