package dev.tutti.programs.internal.machine;

import java.time.Duration;

/**
 * How much a program may do without waiting before it is reported as spinning.
 *
 * @param jumps backward jumps of one strand
 * @param polls looks of one strand at the clock or a flag, with a yield counted as a hundred
 * @param wallTime real time in which a host does not return to the kernel
 */
public record Patience(long jumps, long polls, Duration wallTime) {
  static final String PROPERTY = "tutti.programs.patience";

  /** Returns the usual limits, times the system property {@value #PROPERTY}. */
  public static Patience standard() {
    String text = System.getProperty(PROPERTY, "1");
    if (!text.matches("[1-9][0-9]{0,5}")) {
      throw new IllegalArgumentException(
          "-D" + PROPERTY + " must be a whole number from 1 to 999999, but is '" + text + "'");
    }
    long factor = Long.parseLong(text);
    return new Patience(
        factor * 10_000_000_000L, factor * 300_000_000L, Duration.ofMinutes(factor));
  }
}
