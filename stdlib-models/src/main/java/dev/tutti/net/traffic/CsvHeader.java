package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The header of a CSV file of flows, which titles and a {@code sep=} line may come before. */
final class CsvHeader {
  private static final int DEEPEST_RECORD = 100;
  private static final String DELIMITERS = ",;\t| ";
  private static final Pattern SEP = Pattern.compile("(?i)\"?sep=([^\"\r\n])");
  private static final String OF_HOST = "(?:host|node)?(?:id|name)?()";

  /** Each pattern matches a heading's letters alone, and captures its unit. */
  enum Column {
    SRC("(?:src|source|from|sender|origin)" + OF_HOST),
    DST("(?:dst|dest|destination|to|receiver|target)" + OF_HOST),
    BYTES("(?:flow)?(?:bytes|size|length|volume)(?:in)?(" + Units.SIZE + "|)"),
    START("(?:flow)?(?:(?:start|begin|arrival)(?:time|at)?|time)(?:in)?(" + Units.TIME + "|)"),
    CLASS("(?:(?:traffic)?class|prio|priority)()");

    private final Pattern pattern;

    Column(String regex) {
      pattern = Pattern.compile(regex);
    }

    String heading() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Where a column is, and the unit that its heading gives, if any. */
  record Found(int index, String unit, boolean byMainName, boolean rivalled) {}

  final char delimiter;
  final long recordNumber;
  final List<String> cells;
  private final Map<Column, Found> columns = new EnumMap<>(Column.class);

  private CsvHeader(char delimiter, CSVRecord record) {
    this.delimiter = delimiter;
    recordNumber = record.getRecordNumber();
    cells = cellsOf(record, delimiter);
    for (int index = 0; index < cells.size(); index++) {
      String heading = cells.get(index).toLowerCase(Locale.ROOT);
      // The s of a plural is not seconds.
      String letters =
          heading.replaceFirst("(start|time|arrival)s\\b", "$1").replaceAll("[^\\p{L}\\p{N}]", "");
      for (Column column : Column.values()) {
        Matcher match = column.pattern.matcher(letters);
        if (match.matches()) {
          boolean main = letters.equals(column.heading() + match.group(1));
          columns.merge(column, new Found(index, match.group(1), main, false), CsvHeader::better);
        }
      }
    }
  }

  private static Found better(Found first, Found second) {
    if (first.byMainName() != second.byMainName()) {
      return first.byMainName() ? first : second;
    }
    return new Found(first.index(), first.unit(), first.byMainName(), true);
  }

  /** Returns the first row that names every column; failing that, the one that names most. */
  static Optional<CsvHeader> find(String head) {
    Matcher sep = SEP.matcher(head);
    CsvHeader best = null;
    String delimiters = sep.lookingAt() ? sep.group(1) : DELIMITERS;
    for (int i = 0; i < delimiters.length(); i++) {
      char delimiter = delimiters.charAt(i);
      try (CSVParser parser = format(delimiter).parse(new StringReader(head))) {
        for (CSVRecord record : parser) {
          if (record.getRecordNumber() > DEEPEST_RECORD) {
            break;
          }
          CsvHeader row = new CsvHeader(delimiter, record);
          if (row.merit() > (best == null ? 3 : best.merit())) {
            best = row;
          }
        }
      } catch (IOException | UncheckedIOException e) {
        // The head may end inside a quoted cell. The rows before it have been looked at.
      }
    }
    return Optional.ofNullable(best);
  }

  /** Two for each needed column. A comment that describes the columns yields to a real header. */
  private long merit() {
    long needed = columns.keySet().stream().filter(column -> column != Column.CLASS).count();
    return 2 * needed + (needed > 0 && !isProse() ? 1 : 0);
  }

  static CSVFormat format(char delimiter) {
    return CSVFormat.DEFAULT
        .builder()
        .setDelimiter(delimiter)
        .setIgnoreEmptyLines(false)
        .setIgnoreSurroundingSpaces(delimiter != ' ' && delimiter != '\t')
        .setTrailingData(true)
        .get();
  }

  /** Returns the cells, trimmed, without the empty ones at the end. */
  static List<String> cellsOf(CSVRecord record, char delimiter) {
    List<String> cells =
        record.stream()
            .map(Fields::trimmed)
            .filter(cell -> delimiter != ' ' || !cell.isEmpty())
            .toList();
    int end = cells.size();
    while (end > 0 && cells.get(end - 1).isEmpty()) {
      end--;
    }
    boolean comment = delimiter == ' ' && end > 0 && cells.get(0).matches("#+|//");
    return cells.subList(0, comment ? 0 : end);
  }

  /** Returns whether the row might as well be a comment or a sentence. */
  boolean isProse() {
    return delimiter == ' ' || cells.get(0).matches("(?s)(#|//).+");
  }

  Optional<Found> optional(Column column) {
    Found found = columns.get(column);
    if (found != null && found.rivalled()) {
      throw Fields.expected("only one column for " + column.heading(), cells);
    }
    return Optional.ofNullable(found);
  }

  Found required(Column column) {
    return optional(column)
        .orElseThrow(() -> Fields.expected("a column named " + column.heading(), cells));
  }
}
