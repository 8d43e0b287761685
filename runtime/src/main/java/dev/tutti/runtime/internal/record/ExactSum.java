package dev.tutti.runtime.internal.record;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;

/** A sum of finite doubles without rounding, so that their order cannot matter. */
final class ExactSum {
  private static final int EXPONENTS = 2047;
  private static final int MANTISSA_BITS = 52;
  private static final int SMALLEST_POWER = 1074;

  /**
   * For each exponent, the sum of the mantissas that has not been carried into {@link #carried}.
   */
  private final long[] mantissas = new long[EXPONENTS];

  /** In units of the smallest double. */
  private BigInteger carried = BigInteger.ZERO;

  void add(double value) {
    long bits = Double.doubleToRawLongBits(value);
    int exponent = (int) (bits >>> MANTISSA_BITS) & 0x7FF;
    long mantissa = (bits & ((1L << MANTISSA_BITS) - 1)) | (exponent > 0 ? 1L << MANTISSA_BITS : 0);
    long sum = mantissas[exponent] += bits < 0 ? -mantissa : mantissa;
    if (Math.abs(sum) > 1L << 62) {
      carried = carried.add(units(exponent));
      mantissas[exponent] = 0;
    }
  }

  void add(ExactSum other) {
    carried = carried.add(other.units());
  }

  /** Returns the sum over {@code divisor}. */
  double dividedBy(long divisor) {
    BigDecimal scale = new BigDecimal(BigInteger.valueOf(divisor).shiftLeft(SMALLEST_POWER));
    BigDecimal units = new BigDecimal(units());
    BigDecimal quotient =
        divisor == 1 ? units.divide(scale) : units.divide(scale, MathContext.DECIMAL128);
    return Double.parseDouble(quotient.toString());
  }

  private BigInteger units() {
    BigInteger total = carried;
    for (int exponent = 0; exponent < EXPONENTS; exponent++) {
      if (mantissas[exponent] != 0) {
        total = total.add(units(exponent));
      }
    }
    return total;
  }

  private BigInteger units(int exponent) {
    return BigInteger.valueOf(mantissas[exponent]).shiftLeft(Math.max(0, exponent - 1));
  }
}
