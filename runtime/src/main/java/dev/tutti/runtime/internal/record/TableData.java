package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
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
import org.apache.commons.csv.CSVFormat;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the CSV file that they go to. */
final class TableData {
  private static final CSVFormat FORMAT =
      CSVFormat.DEFAULT.builder().setRecordSeparator('\n').get();

  private final TableKey key;
  private final List<Record> rows = new ArrayList<>();
  private final List<Consumer<Record>> consumers = new ArrayList<>();
  private final ResultFiles files;
  private @Nullable ResultFile file;

  TableData(TableKey key, ResultFiles files) {
    this.key = key;
    this.files = files;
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
    List<Field> columns = Fields.of(key.rowType());
    if (rows.size() == 1) {
      file = files.create(key.name() + ".csv").orElse(null);
      if (file != null) {
        file.write(Csv.row(columns.stream().map(Field::getName).toArray()));
      }
    }
    if (file != null) {
      file.write(Csv.row(columns.stream().map(column -> Fields.get(column, row)).toArray()));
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
}
