package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Sums up the samples of each port, and passes them on to the lines of the drawing. */
final class Ports {
  private static final int LISTED = 10;

  private final Graph graph;
  private final Drawing drawing;
  private final LineLoads loads;
  private final Long2ObjectOpenHashMap<Port> byKey = new Long2ObjectOpenHashMap<>();
  private final List<Port> ports = new ArrayList<>();
  private final Columns columns;

  private static final class Port {
    final int node;
    final int number;
    int peer = -1;
    int way = -1;
    double busy;
    double peak;
    double bytes;
    double longestQueue;
    double drops;
    double marks;

    Port(int node, int number) {
      this.node = node;
      this.number = number;
    }

    boolean isBusierThan(Port other) {
      return busy > other.busy;
    }

    boolean isMoreCongestedThan(Port other) {
      return drops != other.drops ? drops > other.drops : longestQueue > other.longestQueue;
    }
  }

  private static final class Columns {
    final int time;
    final int period;
    final int node;
    final int port;
    final int peer;
    final int waiting;
    final int utilization;
    final int bytes;
    final int drops;
    final int marks;

    Columns(List<String> header) {
      time = header.indexOf("time_ps");
      period = header.indexOf("period_ps");
      node = header.indexOf("node");
      port = header.indexOf("port");
      peer = header.indexOf("peer");
      waiting = header.indexOf("waiting");
      utilization = header.indexOf("utilization");
      bytes = header.indexOf("bytes");
      drops = header.indexOf("drops");
      marks = header.indexOf("marks");
    }
  }

  Ports(Csv csv, Graph graph, Drawing drawing) throws IOException {
    this.graph = graph;
    this.drawing = drawing;
    loads = new LineLoads(drawing);
    columns = new Columns(csv.header());
    while (csv.next()) {
      add(csv);
    }
    loads.endFrame();
  }

  private void add(Csv row) {
    double time = row.number(columns.time);
    double period = row.number(columns.period);
    if (!(time > 0 && period > 0)) {
      return;
    }
    Port port = port(row.id(columns.node), row.id(columns.port));
    int peer = row.id(columns.peer);
    if (peer != port.peer) {
      port.peer = peer;
      port.way = drawing.way(port.node, peer);
    }
    double utilization = row.amount(columns.utilization);
    port.busy += utilization * period;
    port.peak = Math.max(port.peak, utilization);
    port.bytes += row.amount(columns.bytes);
    port.longestQueue = Math.max(port.longestQueue, row.amount(columns.waiting));
    port.drops += row.amount(columns.drops);
    port.marks += row.amount(columns.marks);
    loads.add(time, period, port.way, utilization * period);
  }

  private Port port(int node, int number) {
    long key = (long) node << Integer.SIZE | Integer.toUnsignedLong(number);
    Port port = byKey.get(key);
    if (port == null) {
      port = new Port(node, number);
      byKey.put(key, port);
      ports.add(port);
    }
    return port;
  }

  LineLoads loads() {
    return loads;
  }

  void write(JsonWriter json) throws IOException {
    json.beginObject().name("active").value(ports.size());
    writeList(json.name("busiest"), first(/* byCongestion= */ false));
    writeList(json.name("congested"), first(/* byCongestion= */ true));
    json.endObject();
  }

  private List<Port> first(boolean byCongestion) {
    List<Port> first = new ArrayList<>();
    for (Port port : ports) {
      int place = first.size();
      while (place > 0
          && (byCongestion
              ? port.isMoreCongestedThan(first.get(place - 1))
              : port.isBusierThan(first.get(place - 1)))) {
        place--;
      }
      if (place < LISTED && (!byCongestion || port.drops + port.longestQueue > 0)) {
        first.add(place, port);
        if (first.size() > LISTED) {
          first.remove(LISTED);
        }
      }
    }
    return first;
  }

  private void writeList(JsonWriter json, List<Port> listed) throws IOException {
    json.beginArray();
    for (Port port : listed) {
      json.beginObject().name("from").value(graph.label(port.node));
      json.name("port").value(port.number).name("to").value(graph.label(port.peer));
      Numbers.write(json, "load", port.busy / loads.end(), port.peak);
      json.name("bytes").value((long) port.bytes).name("queue").value((long) port.longestQueue);
      json.name("drops").value((long) port.drops).name("marks").value((long) port.marks);
      json.endObject();
    }
    json.endArray();
  }
}
