package dev.tutti.net.internal;

import dev.tutti.runtime.BadInputException;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** A file of numbers and fixed words, which need no quoting. It is made when it is first needed. */
public final class CsvFile {
  private static final int BUFFER_CHARS = 1 << 15;
  private static final long MILLION = 1_000_000;

  private final Path file;
  private final StringBuilder text = new StringBuilder();
  private @Nullable Writer out;

  public CsvFile(Path file, String header) {
    this.file = file;
    text.append(header).append('\n');
  }

  public CsvFile add(long value) {
    text.append(value).append(',');
    return this;
  }

  public CsvFile add(String word) {
    text.append(word).append(',');
    return this;
  }

  public CsvFile add(OptionalLong value) {
    return value.isPresent() ? add(value.getAsLong()) : add("");
  }

  /** Adds a value that is not negative with six decimals, the same on every JDK. */
  public CsvFile addDecimal(double value) {
    long millionths = Math.round(value * MILLION);
    text.append(millionths / MILLION);
    int point = text.length();
    text.append(MILLION + millionths % MILLION).append(',').setCharAt(point, '.');
    return this;
  }

  public void endRow() {
    text.setCharAt(text.length() - 1, '\n');
    if (text.length() >= BUFFER_CHARS) {
      flush(false);
    }
  }

  public void close() {
    flush(true);
  }

  private void flush(boolean last) {
    try {
      if (out == null) {
        out = Files.newBufferedWriter(file);
      }
      out.append(text).flush();
      text.setLength(0);
      if (last) {
        out.close();
      }
    } catch (IOException e) {
      throw new BadInputException("Cannot write " + file + ": " + e.getMessage());
    }
  }
}
