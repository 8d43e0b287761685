package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.internal.value.Decimals;
import dev.tutti.runtime.internal.value.ValueText;
import java.io.IOException;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The text of rows, as pandas and spreadsheets read them. */
public final class Csv {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");

  private Csv() {}

  /** Returns one row, with its line break. */
  public static String row(@Nullable Object... values) {
    StringBuilder row = new StringBuilder();
    try {
      for (int i = 0; i < values.length; i++) {
        String cell = cell(values[i]);
        // Readers skip a blank line, so a lone empty cell must be quoted.
        FORMAT.print(cell == null && values.length == 1 ? "" : cell, row, i == 0);
      }
    } catch (IOException e) {
      throw new AssertionError("A StringBuilder takes any text", e);
    }
    return row.append('\n').toString();
  }

  private static @Nullable String cell(@Nullable Object value) {
    if (value == null) {
      return null;
    } else if (value instanceof Number number) {
      return Decimals.text(number);
    }
    String text = ValueText.of(value);
    // A spreadsheet would run it.
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
