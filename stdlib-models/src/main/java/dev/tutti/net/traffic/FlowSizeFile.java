package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.Rows;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.List;

/** The reader behind {@link FlowSizes#read}. */
final class FlowSizeFile {
  /** The payload of a packet in the simulators whose files count packets. */
  private static final int PACKET_BYTES = 1460;

  /** How far from 1 a last share may be, since files round theirs. */
  private static final double TOLERANCE = 1e-3;

  private static final int MOST_POINTS = 1_000_000;
  private static final String IN_BYTES = "'bytes cumulative'";
  private static final String IN_PACKETS = "'packets 1 cumulative'";

  private FlowSizeFile() {}

  static FlowSizes parse(Rows rows) {
    DoubleArrayList sizes = new DoubleArrayList();
    DoubleArrayList shares = new DoubleArrayList();
    List<String> row = rows.expect(IN_BYTES + " or " + IN_PACKETS);
    boolean inPackets = row.size() == 3;
    long lastLine = 0;
    for (; !row.isEmpty(); row = rows.next()) {
      if (row.size() != (inPackets ? 3 : 2) || (inPackets && !row.get(1).equals("1"))) {
        throw Fields.expected(inPackets ? IN_PACKETS : IN_BYTES, row);
      }
      if (sizes.size() == MOST_POINTS) {
        throw new IllegalArgumentException("the file has more than " + MOST_POINTS + " rows");
      }
      append(sizes, row.get(0), "the size", Flow.MOST_BYTES / (inPackets ? PACKET_BYTES : 1));
      append(shares, row.get(row.size() - 1), "the cumulative share", 100);
      lastLine = rows.line();
    }
    double total = shares.topDouble();
    if (Math.abs(total - 1) > TOLERANCE && Math.abs(total / 100 - 1) > TOLERANCE) {
      throw rows.faultAt(lastLine, "the cumulative share must end at 1 or at 100, not at " + total);
    }
    if (sizes.topDouble() == 0) {
      throw rows.faultAt(lastLine, "every size is 0");
    }
    return new FlowSizes(
        sizes.doubleStream().map(size -> inPackets ? size * PACKET_BYTES : size).toArray(),
        shares.doubleStream().map(share -> share / total).toArray());
  }

  private static void append(DoubleArrayList column, String field, String what, long most) {
    double value = Fields.decimal(field, what, most).doubleValue();
    if (!column.isEmpty() && value < column.topDouble()) {
      throw new IllegalArgumentException(what + " falls to " + field + ", and must never fall");
    }
    column.add(value);
  }
}
