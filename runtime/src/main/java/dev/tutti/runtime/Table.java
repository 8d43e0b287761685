package dev.tutti.runtime;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.record.TableKey;
import java.util.List;
import java.util.Objects;

/**
 * Rows that every handler may add and only global events may read, in order of time, then node.
 * With {@code --out} they go to {@code NAME.csv}, one column for each component of the record. See
 * {@link Counter}.
 */
public final class Table<R extends Record> {
  final TableKey key;
  final Class<R> rowType;

  private Table(String name, Class<R> rowType) {
    this.key = new TableKey(name, rowType);
    this.rowType = rowType;
    key.declare();
  }

  /** Returns the table of this name, which must do as a file's name. */
  public static <R extends Record> Table<R> named(String name, Class<R> rowType) {
    return new Table<>(name, rowType);
  }

  public String name() {
    return key.name();
  }

  public Class<R> rowType() {
    return rowType;
  }

  /** Adds a row. Like a handler's argument, it is taken by value. */
  public void add(R row) {
    Context context = Context.current();
    Record copy = Context.current().values.copy(Objects.requireNonNull(row, "row"));
    context.shard.note(context.now, context.node.id, new TableKey.Row(key, copy));
  }

  /** Returns the rows so far. For global events only, and not after {@link World#collect}. */
  public List<R> rows() {
    return Context.inGlobalEvent("Table.rows").shard.recorder().rows(key, rowType);
  }
}
