package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.Picoseconds;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The rows of one table, and the CSV file that they go to. */
final class TableData {
  private final TableKey key;
  private final List<Record> rows = new ArrayList<>();
  private final List<Consumer<Record>> consumers = new ArrayList<>();
  private final ResultFiles files;
  private final long tick;
  private @Nullable ResultFile file;

  TableData(TableKey key, ResultFiles files, long tick) {
    this.tick = tick;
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

  void add(Record row) {
    if (isCollected()) {
      for (int i = 0; i < consumers.size(); i++) {
        consumers.get(i).accept(row);
      }
      return;
    }
    List<Field> columns = Fields.of(key.rowType());
    if (rows.isEmpty()) {
      file = files.create(key.name() + ".csv").orElse(null);
      if (file != null) {
        file.write(Csv.row(columns.stream().map(Field::getName).toArray()));
      }
    }
    rows.add(row);
    if (file != null) {
      file.write(Csv.row(columns.stream().map(column -> cell(column, row)).toArray()));
    }
  }

  private @Nullable Object cell(Field column, Record row) {
    Object value = Fields.get(column, row);
    return value instanceof Number number
        ? Picoseconds.ifNamed(column.getName(), number, tick)
        : value;
  }
}
