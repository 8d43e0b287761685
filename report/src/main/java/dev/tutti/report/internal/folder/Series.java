package dev.tutti.report.internal.folder;

import java.util.ArrayList;
import java.util.List;

/** Rows in order, of which neighbours are merged in pairs whenever there are too many. */
final class Series {
  /** What becomes of a column's values when rows are merged. */
  enum Merge {
    FIRST,
    LAST,
    SUM,
    MAX
  }

  private final int capacity;
  private final Merge[] merges;
  private final List<double[]> rows = new ArrayList<>();
  private long stride = 1;
  private long added;

  /**
   * Makes an empty series.
   *
   * @param capacity an even number of rows
   * @param merges one for each column; the last also serves any further columns
   */
  Series(int capacity, Merge... merges) {
    this.capacity = capacity;
    this.merges = merges;
  }

  /** Keeps the array. */
  void add(double... row) {
    if (added++ % stride != 0) {
      merge(rows.get(rows.size() - 1), row);
      return;
    }
    if (rows.size() == capacity) {
      for (int i = 0; i < capacity / 2; i++) {
        rows.set(i, merge(rows.get(2 * i), rows.get(2 * i + 1)));
      }
      rows.subList(capacity / 2, capacity).clear();
      stride *= 2;
    }
    rows.add(row);
  }

  private double[] merge(double[] earlier, double[] later) {
    for (int i = 0; i < earlier.length; i++) {
      Merge merge = merges[Math.min(i, merges.length - 1)];
      if (merge == Merge.SUM) {
        earlier[i] += later[i];
      } else if (merge == Merge.LAST || (merge == Merge.MAX && later[i] > earlier[i])) {
        earlier[i] = later[i];
      }
    }
    return earlier;
  }

  /** How many added rows each row stands for. */
  long stride() {
    return stride;
  }

  List<double[]> rows() {
    return rows;
  }

  double[] column(int column) {
    double[] values = new double[rows.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = rows.get(i)[column];
    }
    return values;
  }
}
