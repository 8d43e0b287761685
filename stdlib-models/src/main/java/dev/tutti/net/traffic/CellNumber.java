package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.traffic.FlowFileSettings.DecimalMark;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A spreadsheet's number and the unit after it, read with each decimal mark that it allows: {@code
 * 1,500} is 1500 with a decimal point and 1.5 with a decimal comma.
 */
record CellNumber(
    String text, Optional<BigDecimal> withPoint, Optional<BigDecimal> withComma, String unit) {
  private static final int LONGEST = 80;
  private static final Pattern CELL =
      Pattern.compile("\\+?([\\d.,][\\d.,'’\\h]*?)([eE][+-]?\\d{1,3})?\\h*(\\p{L}*)");
  private static final Pattern POINT = digits(",", "\\.");
  private static final Pattern COMMA = digits(".", ",");

  /** Groups have three digits, or two before the last as in India. */
  private static Pattern digits(String group, String mark) {
    String gap = "[" + group + "'’\\h]";
    return Pattern.compile(
        "(?=.*\\d)(\\d*|[1-9]\\d{0,2}(?:"
            + gap
            + "\\d{2,3})*"
            + gap
            + "\\d{3})(?:"
            + mark
            + "(\\d*))?");
  }

  static CellNumber parse(String text, String what) {
    Matcher cell = CELL.matcher(text);
    if (text.length() <= LONGEST && cell.matches()) {
      CellNumber number = new CellNumber(text, read(POINT, cell), read(COMMA, cell), cell.group(3));
      if (number.withPoint.isPresent() || number.withComma.isPresent()) {
        return number;
      }
    }
    throw Fields.expected(what + ", a number that is not negative", text);
  }

  private static Optional<BigDecimal> read(Pattern notation, Matcher cell) {
    Matcher digits = notation.matcher(cell.group(1));
    if (!digits.matches()) {
      return Optional.empty();
    }
    String whole = digits.group(1).replaceAll("\\D", "");
    if (cell.group(2) != null && !whole.equals(digits.group(1))) {
      return Optional.empty();
    }
    String fraction = digits.group(2) == null ? "" : "." + digits.group(2);
    String exponent = cell.group(2) == null ? "" : cell.group(2);
    return Optional.of(new BigDecimal("0" + whole + fraction + exponent));
  }

  boolean isAmbiguous() {
    return withPoint.isPresent() && withComma.isPresent() && !withPoint.equals(withComma);
  }

  /** Returns the only mark that the number allows, or {@code AUTO} if it allows both. */
  DecimalMark evidence() {
    if (withPoint.isEmpty()) {
      return DecimalMark.COMMA;
    }
    return withComma.isEmpty() ? DecimalMark.POINT : DecimalMark.AUTO;
  }

  /** Returns the mark under which an ambiguous number is whole. */
  DecimalMark markIfWhole() {
    return text.contains(",") ? DecimalMark.POINT : DecimalMark.COMMA;
  }

  BigDecimal value(DecimalMark mark) {
    if (mark == DecimalMark.AUTO && isAmbiguous()) {
      throw new IllegalArgumentException(
          "'"
              + text
              + "' may be "
              + withPoint.orElseThrow()
              + " or "
              + withComma.orElseThrow()
              + ". Give --decimal-mark point for the first, or comma for the second");
    }
    Optional<BigDecimal> value =
        switch (mark) {
          case POINT -> withPoint;
          case COMMA -> withComma;
          case AUTO -> withPoint.or(() -> withComma);
        };
    return value.orElseThrow(() -> Fields.expected("a number that fits --decimal-mark", text));
  }
}
