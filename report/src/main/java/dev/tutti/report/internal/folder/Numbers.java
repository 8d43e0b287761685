package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;

/** Writes arrays of numbers with the digits that a chart needs, sooner than Double.toString. */
final class Numbers {
  private static final double ENOUGH_DIGITS = 1e7;

  private Numbers() {}

  static void write(JsonWriter json, String name, double... values) throws IOException {
    StringBuilder text = new StringBuilder("[");
    for (int i = 0; i < values.length; i++) {
      append(i == 0 ? text : text.append(','), values[i]);
    }
    json.name(name).jsonValue(text.append(']').toString());
  }

  private static void append(StringBuilder text, double value) {
    if (!Double.isFinite(value)) {
      text.append("null");
    } else if (Math.abs(value) > 1e18) {
      text.append(value);
    } else {
      int shift = 0;
      double scaled = value;
      for (; Math.abs(scaled) < ENOUGH_DIGITS && scaled != Math.rint(scaled); shift++) {
        scaled *= 10;
      }
      text.append(Math.round(scaled));
      if (shift > 0) {
        text.append("e-").append(shift);
      }
    }
  }
}
