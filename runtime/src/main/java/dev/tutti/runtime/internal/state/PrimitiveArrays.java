package dev.tutti.runtime.internal.state;

import java.lang.reflect.Array;

/** The elements of arrays of primitives. */
final class PrimitiveArrays {
  private PrimitiveArrays() {}

  static void write(Object array, ByteSink out) {
    if (array instanceof byte[] bytes) {
      out.bytes(bytes);
      return;
    }
    for (int i = 0, length = Array.getLength(array); i < length; i++) {
      out.number(bitsAt(array, i));
    }
  }

  static void read(Object array, ByteSource in) {
    if (array instanceof byte[] bytes) {
      in.fill(bytes);
      return;
    }
    for (int i = 0, length = Array.getLength(array); i < length; i++) {
      setBits(array, i, in.number());
    }
  }

  private static long bitsAt(Object array, int i) {
    if (array instanceof long[] longs) {
      return longs[i];
    } else if (array instanceof int[] ints) {
      return ints[i];
    } else if (array instanceof char[] chars) {
      return chars[i];
    } else if (array instanceof short[] shorts) {
      return shorts[i];
    } else if (array instanceof double[] doubles) {
      return Double.doubleToRawLongBits(doubles[i]);
    } else if (array instanceof float[] floats) {
      return Float.floatToRawIntBits(floats[i]);
    }
    return ((boolean[]) array)[i] ? 1 : 0;
  }

  private static void setBits(Object array, int i, long bits) {
    if (array instanceof long[] longs) {
      longs[i] = bits;
    } else if (array instanceof int[] ints) {
      ints[i] = (int) bits;
    } else if (array instanceof char[] chars) {
      chars[i] = (char) bits;
    } else if (array instanceof short[] shorts) {
      shorts[i] = (short) bits;
    } else if (array instanceof double[] doubles) {
      doubles[i] = Double.longBitsToDouble(bits);
    } else if (array instanceof float[] floats) {
      floats[i] = Float.intBitsToFloat((int) bits);
    } else {
      ((boolean[]) array)[i] = bits != 0;
    }
  }
}
