package dev.tutti.net.internal;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.World;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Writes rows without garbage. Nothing is written before the first row or {@link #begin}, so a run
 * that bad input ends leaves an earlier file alone.
 */
public final class CsvFile {
  private static final int MILLION = 1_000_000;
  private static final int DECIMALS = 6;
  private static final int LONGEST_NUMBER = 32;
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");
  private static final Pattern NEEDS_QUOTES = Pattern.compile("[\",\r\n]");

  private final ResultFile file;
  private final String header;
  private byte[] row = new byte[8 * LONGEST_NUMBER];
  private int length;
  private boolean begun;

  private CsvFile(ResultFile file, String header) {
    this.file = file;
    this.header = header;
  }

  /** Empty if the run has no output folder. */
  public static Optional<CsvFile> create(World world, String name, String header) {
    return world.resultFile(name).map(file -> new CsvFile(file, header));
  }

  /** Writes the header, unless that has been done. */
  public void begin() {
    if (!begun) {
      begun = true;
      file.write(header + "\n");
    }
  }

  public CsvFile add(long value) {
    reserve(LONGEST_NUMBER);
    if (value < 0) {
      row[length++] = '-';
    }
    digits(value, 1);
    return skip();
  }

  public CsvFile add(OptionalLong value) {
    return value.isPresent() ? add(value.getAsLong()) : skip();
  }

  /** Adds any text, so that neither a parser nor a spreadsheet takes it for more. */
  public CsvFile add(String text) {
    String cell = FORMULA.matcher(text).lookingAt() ? "'" + text : text;
    if (NEEDS_QUOTES.matcher(cell).find()) {
      cell = '"' + cell.replace("\"", "\"\"") + '"';
    }
    byte[] bytes = cell.getBytes(StandardCharsets.UTF_8);
    reserve(bytes.length);
    System.arraycopy(bytes, 0, row, length, bytes.length);
    length += bytes.length;
    return skip();
  }

  /** Adds a value with six decimals, the same on every JDK. */
  public CsvFile addDecimal(double value) {
    long millionths = Math.round(value * MILLION);
    reserve(LONGEST_NUMBER);
    if (millionths < 0) {
      row[length++] = '-';
    }
    digits(millionths / MILLION, 1);
    row[length++] = '.';
    digits(millionths % MILLION, DECIMALS);
    return skip();
  }

  /** Ends a cell, which is empty if nothing has been put in it. */
  public CsvFile skip() {
    reserve(1);
    row[length++] = ',';
    return this;
  }

  public void endRow() {
    begin();
    row[length - 1] = '\n';
    file.write(row, 0, length);
    length = 0;
  }

  private void digits(long value, int fewest) {
    int first = length;
    for (long rest = value; rest != 0 || length - first < fewest; rest /= 10) {
      row[length++] = (byte) ('0' + Math.abs(rest % 10));
    }
    for (int left = first, right = length - 1; left < right; left++, right--) {
      byte digit = row[left];
      row[left] = row[right];
      row[right] = digit;
    }
  }

  private void reserve(int bytes) {
    if (length + bytes > row.length) {
      row = Arrays.copyOf(row, 2 * (length + bytes));
    }
  }
}
