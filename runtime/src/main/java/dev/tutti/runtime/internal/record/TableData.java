package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.internal.value.Fields;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVPrinter;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the CSV file that they go to. */
final class TableData {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();
  private static final Pattern FORMULA = Pattern.compile("[=+\\-@\t\r]");

  private final TableKey key;
  private final List<Record> rows = new ArrayList<>();
  private final List<Consumer<Record>> consumers = new ArrayList<>();
  private final @Nullable Path file;
  private @Nullable CSVPrinter csv;

  TableData(TableKey key, @Nullable Path folder) {
    this.key = key;
    this.file = folder == null ? null : folder.resolve(key.name() + ".csv");
  }

  TableKey key() {
    return key;
  }

  List<Record> rows() {
    return rows;
  }

  void collect(Consumer<Record> consumer) {
    consumers.add(consumer);
    rows.forEach(consumer);
    rows.clear();
  }

  boolean isCollected() {
    return !consumers.isEmpty();
  }

  boolean isUnused() {
    return rows.isEmpty() && !isCollected();
  }

  void add(Record row) {
    if (isCollected()) {
      for (int i = 0; i < consumers.size(); i++) {
        consumers.get(i).accept(row);
      }
      return;
    }
    rows.add(row);
    if (file == null) {
      return;
    }
    List<Field> columns = Fields.of(key.rowType());
    try {
      if (csv == null) {
        csv = FORMAT.print(Files.newBufferedWriter(file));
        csv.printRecord(columns.stream().map(Field::getName).toList());
      }
      for (Field column : columns) {
        csv.print(cell(Fields.get(column, row)));
      }
      csv.println();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  /** Takes an earlier run's rows out of a table's file. A file with other columns is left alone. */
  static void empty(Path folder, TableKey.Heading table) {
    Path file = folder.resolve(table.name() + ".csv");
    if (!Files.isRegularFile(file)) {
      return;
    }
    byte[] header =
        (FORMAT.format(table.columns().toArray()) + "\n").getBytes(StandardCharsets.UTF_8);
    try {
      byte[] start;
      try (InputStream in = Files.newInputStream(file)) {
        start = in.readNBytes(header.length);
      }
      if (Arrays.equals(start, header)) {
        Files.write(file, header);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  void close() {
    try {
      if (csv != null) {
        csv.close();
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
  }

  private static @Nullable String cell(@Nullable Object value) {
    if (value == null || value instanceof Number) {
      return value == null ? null : value.toString();
    }
    String text = value.toString();
    if (value.getClass().isArray()) {
      String wrapped = Arrays.deepToString(new Object[] {value});
      text = wrapped.substring(1, wrapped.length() - 1);
    }
    // A spreadsheet would run it.
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }
}
