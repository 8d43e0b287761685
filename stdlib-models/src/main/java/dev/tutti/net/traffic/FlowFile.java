package dev.tutti.net.traffic;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.Rows;
import dev.tutti.net.internal.text.Warnings;
import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.Time;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * Reads HPCC's layout: a count, and then {@code src dst priority port bytes startSeconds} for each
 * flow, with or without the port. The priority and the port have no effect.
 */
public final class FlowFile {
  private static final long MOST_FLOWS = 500_000_000;
  private static final long LATEST_SECOND = Flow.LATEST_START / Time.seconds(1);
  private static final int PICO_DIGITS = 12;
  private static final String HEADER = "the count of flows";

  private final Topology topology;
  private final List<Flow> flows = new ArrayList<>();

  /** Set by the first row, so that a field missing from a later one cannot shift the others. */
  private int columns;

  private FlowFile(Topology topology) {
    this.topology = topology;
  }

  /**
   * Reads flows between the hosts of {@code topology}, and prints any warning.
   *
   * @throws BadInputException with the file and the line, if it is at fault
   */
  public static List<Flow> read(Path file, Topology topology) {
    return read(file, topology, Warnings::print);
  }

  /** Does as {@link #read(Path, Topology)}, but hands the warnings over. */
  public static List<Flow> read(Path file, Topology topology, Consumer<String> warnings) {
    return Rows.read(file, rows -> new FlowFile(topology).parse(rows, warnings));
  }

  private List<Flow> parse(Rows rows, Consumer<String> warnings) {
    List<String> header = rows.expect(HEADER);
    if (header.size() != 1) {
      throw Fields.expected(HEADER + " alone", header);
    }
    long count = Fields.whole(header.get(0), HEADER, 0, MOST_FLOWS);
    rows.forEachCounted(count, "flows", rows.line(), this::add, warnings);
    return Collections.unmodifiableList(flows);
  }

  private void add(List<String> row) {
    if (columns == 0) {
      columns = row.size() == 5 ? 5 : 6;
    }
    if (row.size() != columns) {
      String port = columns == 6 ? "port " : "";
      throw Fields.expected("a flow, 'src dst priority " + port + "bytes startSeconds'", row);
    }
    int source = host(row.get(0), "the source");
    int destination = host(row.get(1), "the destination");
    for (int i = 2; i < columns - 2; i++) {
      Fields.whole(row.get(i), i == 2 ? "the priority" : "the port", 0, Integer.MAX_VALUE);
    }
    long bytes = Fields.whole(row.get(columns - 2), "the bytes", 1, Flow.MOST_BYTES);
    BigDecimal seconds =
        Fields.decimal(row.get(columns - 1), "the start in seconds", LATEST_SECOND);
    long start = seconds.movePointRight(PICO_DIGITS).setScale(0, RoundingMode.HALF_UP).longValue();
    flows.add(new Flow(source, destination, bytes, start));
  }

  private int host(String field, String role) {
    int node = (int) Fields.whole(field, role, 0, topology.nodes() - 1);
    if (!topology.isHost(node)) {
      throw new IllegalArgumentException(role + ", node " + node + ", is a switch and not a host");
    }
    return node;
  }
}
