package dev.tutti.runtime.internal.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/**
 * Writes floating-point numbers alike on every JDK. Before JDK 19, {@code Double.toString} gives
 * some numbers more digits than they need.
 */
public final class Decimals {
  /** No two decimals of this many digits stand for one normal number. */
  private static final int SURE_DIGITS_OF_DOUBLE = 15;

  private static final int SURE_DIGITS_OF_FLOAT = 6;

  private Decimals() {}

  public static String text(Number number) {
    double value = number.doubleValue();
    if (!(number instanceof Double || number instanceof Float)
        || value == 0
        || !Double.isFinite(value)) {
      return number.toString();
    }
    boolean single = number instanceof Float;
    int digits = single ? SURE_DIGITS_OF_FLOAT : SURE_DIGITS_OF_DOUBLE;
    if (Math.abs(value) < (single ? Float.MIN_NORMAL : Double.MIN_NORMAL)) {
      digits = 2;
    } else {
      String usual = number.toString();
      if (usual.length() <= digits + 1) {
        return usual;
      }
    }
    BigDecimal exact = new BigDecimal(value);
    while (true) {
      String text = layOut(exact.round(new MathContext(digits++, RoundingMode.HALF_EVEN)));
      if ((single ? (double) Float.parseFloat(text) : Double.parseDouble(text)) == value) {
        return text;
      }
    }
  }

  /** Uses an exponent where {@code Double.toString} does. */
  private static String layOut(BigDecimal rounded) {
    int exponent = rounded.precision() - rounded.scale() - 1;
    boolean plain = exponent >= -3 && exponent < 7;
    BigDecimal digits =
        (plain ? rounded : rounded.scaleByPowerOfTen(-exponent)).stripTrailingZeros();
    return digits.toPlainString()
        + (digits.scale() > 0 ? "" : ".0")
        + (plain ? "" : "E" + exponent);
  }
}
