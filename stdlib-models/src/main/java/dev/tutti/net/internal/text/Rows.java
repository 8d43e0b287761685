package dev.tutti.net.internal.text;

import dev.tutti.runtime.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * A text file as rows of fields that white space separates. Blank lines are skipped, and so is what
 * follows {@code #} or {@code //} on a line. Every fault names the file and the line.
 */
public final class Rows {
  static final int LONGEST_LINE = 1 << 22;
  private static final char DOS_END_OF_FILE = 0x1A;

  private final Path file;
  private final Reader reader;
  private final char[] buffer = new char[8192];
  private final StringBuilder text = new StringBuilder();
  private int position;
  private int limit;
  private boolean afterCarriageReturn;
  private long line;

  Rows(Path file, Reader reader) {
    this.file = file;
    this.reader = reader;
  }

  /** Returns the next row's fields, or none at the end of the file. */
  public List<String> next() {
    List<String> fields = new ArrayList<>();
    while (fields.isEmpty() && readLine()) {
      split(fields);
    }
    return fields;
  }

  /** Returns the next row, which must exist. */
  public List<String> expect(String what) {
    List<String> fields = next();
    if (fields.isEmpty()) {
      throw faultAt(line(), "the file ends here; expected " + what);
    }
    return fields;
  }

  /**
   * Reads as many rows as the header at {@code headerLine} counts, and warns if more text follows.
   *
   * @param noun what the rows are, in the plural
   */
  public void forEachCounted(
      long count,
      String noun,
      long headerLine,
      Consumer<List<String>> action,
      Consumer<String> warnings) {
    for (long seen = 0; seen < count; seen++) {
      List<String> fields = next();
      if (fields.isEmpty()) {
        throw faultAt(headerLine, tooFew(count, noun, line, seen));
      }
      action.accept(fields);
    }
    if (!next().isEmpty()) {
      warnings.accept(
          file
              + ":"
              + line
              + ": the header counts "
              + count
              + " "
              + noun
              + ", so the rest of the file is ignored");
    }
  }

  /** Words the fault of a file that ends before its header's count. */
  public static String tooFew(long count, String noun, long lastLine, long seen) {
    return "the header counts "
        + count
        + " "
        + noun
        + ", but the file ends at line "
        + lastLine
        + ", after "
        + seen;
  }

  /** Returns the number of the line that was read last. */
  public long line() {
    return Math.max(1, line);
  }

  public BadInputException faultAt(long faultyLine, String message) {
    return new BadInputException(file, faultyLine, message);
  }

  private boolean readLine() {
    text.setLength(0);
    int c = readChar();
    if (c == '\n' && afterCarriageReturn) {
      c = readChar();
    }
    if (c < 0) {
      return false;
    }
    line++;
    for (; c >= 0 && c != '\n' && c != '\r'; c = readChar()) {
      if (c == 0) {
        throw faultAt(line, "this is not a text file");
      }
      if (text.length() == LONGEST_LINE) {
        throw faultAt(line, "the line is longer than " + LONGEST_LINE + " characters");
      }
      text.append((char) c);
    }
    afterCarriageReturn = c == '\r';
    return true;
  }

  private int readChar() {
    if (position == limit) {
      try {
        limit = Math.max(0, reader.read(buffer));
      } catch (IOException e) {
        throw new UncheckedIOException(e.getMessage(), e);
      }
      position = 0;
    }
    return position < limit ? buffer[position++] : -1;
  }

  private void split(List<String> fields) {
    int end = text.length();
    for (String comment : List.of("#", "//")) {
      int at = text.indexOf(comment);
      end = at < 0 ? end : Math.min(end, at);
    }
    int start = 0;
    for (int i = 0; i <= end; i++) {
      if (i == end || isBlank(text.charAt(i))) {
        if (i > start) {
          fields.add(text.substring(start, i));
        }
        start = i + 1;
      }
    }
  }

  /** Includes what pasting and joining files leave behind: no-break spaces and stray marks. */
  public static boolean isBlank(char c) {
    if (c > ' ' && c < 0x7F) {
      return false;
    }
    return Character.isWhitespace(c)
        || Character.isSpaceChar(c)
        || Character.getType(c) == Character.FORMAT
        || c == DOS_END_OF_FILE;
  }
}
