package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** Identifies a table. */
public record TableKey(String name, Class<? extends Record> rowType) {
  private static final Pattern FILE_NAME =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]{0,99}");

  /** A table as its file shows it. It holds no class, which would keep its loader alive. */
  record Heading(String name, List<String> columns) {}

  /** The tables that have been named in this JVM. */
  static final Set<Heading> DECLARED = ConcurrentHashMap.newKeySet();

  /** One row on its way to the table. */
  public record Row(TableKey table, Record values) {}

  public TableKey {
    if (!FILE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "The table name '" + name + "' will name a file: use letters, digits, spaces and _ . -");
    }
  }

  public void declare() {
    DECLARED.add(new Heading(name, Fields.of(rowType).stream().map(Field::getName).toList()));
  }
}
