package dev.tutti.runtime.internal.record;

import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.regex.Pattern;

/** Identifies a table. */
public record TableKey(String name, Class<? extends Record> rowType) {
  private static final Pattern FILE_NAME =
      Pattern.compile("[\\p{L}\\p{N}_][\\p{L}\\p{N}_. -]{0,99}");

  /** The names of the tables that have been made in this JVM. */
  static final Set<String> DECLARED = new ConcurrentSkipListSet<>();

  /** One row on its way to the table. */
  public record Row(TableKey table, Record values) {}

  public TableKey {
    if (!FILE_NAME.matcher(name).matches()) {
      throw new IllegalArgumentException(
          "The table name '" + name + "' will name a file: use letters, digits, spaces and _ . -");
    }
  }

  public void declare() {
    DECLARED.add(name);
  }
}
