package dev.tutti.net.topology;

/** A grid of hosts that forward, whose rows and columns wrap around. It has no switches. */
public final class Torus {
  private Torus() {}

  /** Numbers the hosts row by row. A ring of two hosts has two parallel links, and of one, none. */
  public static Topology of(int rows, int columns, Rate rate, long delay) {
    Blueprint.requireAtLeast(1, rows, "rows");
    Blueprint.requireAtLeast(rows == 1 ? 2 : 1, columns, "columns");
    Blueprint plan = new Blueprint((double) rows * columns, 0, 2.0 * rows * columns);
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        int host = row * columns + column;
        if (columns > 1) {
          plan.link(host, row * columns + (column + 1) % columns, rate, delay);
        }
        if (rows > 1) {
          plan.link(host, (row + 1) % rows * columns + column, rate, delay);
        }
      }
    }
    return plan.build();
  }
}
