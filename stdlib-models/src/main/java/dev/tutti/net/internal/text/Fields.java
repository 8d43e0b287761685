package dev.tutti.net.internal.text;

import dev.tutti.runtime.BadInputException;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Reads numbers. A fault is an {@link IllegalArgumentException} with a message for the user. */
public final class Fields {
  /** A number that is not negative, bounded so that no text makes arithmetic on it slow. */
  public static final String NUMBER =
      "\\+?(?:\\d{1,40}(?:\\.\\d{0,60})?|\\.\\d{1,60})(?:[eE][+-]?\\d{1,3})?";

  private static final Pattern NUMBER_PATTERN = Pattern.compile(NUMBER);
  private static final int LONGEST_QUOTE = 60;

  private Fields() {}

  /** Reads a number from 0 to {@code most}. */
  public static BigDecimal decimal(String text, String what, long most) {
    if (NUMBER_PATTERN.matcher(text).matches()) {
      BigDecimal value = new BigDecimal(text);
      if (value.compareTo(BigDecimal.valueOf(most)) <= 0) {
        return value;
      }
    }
    throw expected(what + ", a number from 0 to " + most, text);
  }

  /**
   * Reads a whole number, such as {@code 2000} or {@code 2e3}. It refuses {@code 2.000}, which is
   * two to some people and two thousand to others.
   */
  public static long whole(String text, String what, long least, long most) {
    // Most fields are plain digits, and a file may have millions.
    long digits = plainDigits(text);
    if (digits >= Math.max(0, least) && digits <= most) {
      return digits;
    }
    boolean plainDecimal = text.contains(".") && !text.contains("e") && !text.contains("E");
    if (!plainDecimal && NUMBER_PATTERN.matcher(text).matches()) {
      BigDecimal value = new BigDecimal(text);
      if (value.compareTo(BigDecimal.valueOf(least)) >= 0
          && value.compareTo(BigDecimal.valueOf(most)) <= 0
          && value.compareTo(BigDecimal.valueOf(value.longValue())) == 0) {
        return value.longValue();
      }
    }
    throw expected(what + ", a whole number from " + least + " to " + most, text);
  }

  /** Returns -1 for anything but 1 to 18 digits. */
  private static long plainDigits(String text) {
    long value = text.isEmpty() || text.length() > 18 ? -1 : 0;
    for (int i = 0; i < text.length() && value >= 0; i++) {
      int digit = text.charAt(i) - '0';
      value = digit >= 0 && digit <= 9 ? 10 * value + digit : -1;
    }
    return value;
  }

  public static IllegalArgumentException expected(String what, List<String> row) {
    return expected(what, String.join(" ", row));
  }

  public static IllegalArgumentException expected(String what, String found) {
    String shown =
        found.length() > LONGEST_QUOTE ? found.substring(0, LONGEST_QUOTE) + "..." : found;
    return new IllegalArgumentException(
        "expected " + what + ", but found '" + shown.replaceAll("\\p{Cc}", "?") + "'");
  }

  /** Returns the text without the blanks around it, invisible ones included. */
  public static String trimmed(String text) {
    int start = 0;
    int end = text.length();
    while (start < end && Rows.isBlank(text.charAt(start))) {
      start++;
    }
    while (end > start && Rows.isBlank(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  /** Returns the path that an option's value names. */
  public static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new BadInputException("'" + text + "' is not a file name: " + e.getReason());
    }
  }
}
