package dev.tutti.report.internal.folder;

import com.google.gson.stream.JsonWriter;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is drawn of a network: a dot for each group, and a line for the links between two. */
final class Drawing {
  private final Graph graph;
  private final @Nullable Layers layers;
  private final Grouping grouping;
  private final List<Dot> dots = new ArrayList<>();
  private final Int2IntOpenHashMap lineOfPair = new Int2IntOpenHashMap();
  private final IntArrayList pairs = new IntArrayList();
  private final IntArrayList linksOfLine = new IntArrayList();

  private static final class Dot {
    final int first;
    int last;
    int nodes;
    int hosts;
    int placed;
    double latitudes;
    double longitudes;

    Dot(int first) {
      this.first = first;
    }

    void add(int index, Graph.Node node) {
      last = index;
      nodes++;
      hosts += node.isHost() ? 1 : 0;
      if (node.isPlaced()) {
        placed++;
        latitudes += node.latitude();
        longitudes += node.longitude();
      }
    }
  }

  Drawing(Graph graph) {
    this.graph = graph;
    layers = graph.isGeographic() ? null : Layers.of(graph);
    grouping = new Grouping(graph, layers);
    lineOfPair.defaultReturnValue(-1);
    for (int node = 0; node < graph.size(); node++) {
      if (grouping.of(node) == dots.size()) {
        dots.add(new Dot(node));
      }
      dots.get(grouping.of(node)).add(node, graph.node(node));
    }
    for (int link = 0; link < graph.links(); link++) {
      addLink(grouping.of(graph.endA(link)), grouping.of(graph.endB(link)));
    }
  }

  private void addLink(int a, int b) {
    if (a == b) {
      return;
    }
    if (lineOfPair.putIfAbsent(pair(a, b), lines()) < 0) {
      pairs.add(pair(a, b));
      linksOfLine.add(0);
    }
    int line = lineOfPair.get(pair(a, b));
    linksOfLine.set(line, linksOfLine.getInt(line) + 1);
  }

  private int pair(int a, int b) {
    return Math.min(a, b) * grouping.groups() + Math.max(a, b);
  }

  int lines() {
    return pairs.size();
  }

  int linksOf(int line) {
    return linksOfLine.getInt(line);
  }

  /** Twice the line between two nodes, plus one for its way back. Negative if none is drawn. */
  int way(int fromId, int toId) {
    int from = graph.indexOf(fromId);
    int to = graph.indexOf(toId);
    if (from < 0 || to < 0) {
      return -1;
    }
    int a = grouping.of(from);
    int b = grouping.of(to);
    return 2 * lineOfPair.get(pair(a, b)) + (a < b ? 0 : 1);
  }

  void write(JsonWriter json) throws IOException {
    json.beginObject().name("nodes").value(graph.size()).name("links").value(graph.links());
    json.name("geographic").value(graph.isGeographic()).name("dots").beginArray();
    for (Dot dot : dots) {
      writeDot(json, dot);
    }
    double[] lines = new double[3 * lines()];
    for (int line = 0; line < lines(); line++) {
      int a = pairs.getInt(line) / grouping.groups();
      lines[3 * line] = a;
      lines[3 * line + 1] = pairs.getInt(line) % grouping.groups();
      lines[3 * line + 2] = linksOf(line);
    }
    Numbers.write(json.endArray(), "lines", lines);
    json.endObject();
  }

  private void writeDot(JsonWriter json, Dot dot) throws IOException {
    Graph.Node first = graph.node(dot.first);
    json.beginObject().name("name").value(first.label()).name("id").value(first.id());
    if (dot.hosts == dot.nodes) {
      json.name("host").value(true);
    }
    if (dot.nodes > 1) {
      json.name("nodes").value(dot.nodes).name("last").value(graph.node(dot.last).label());
    }
    if (layers != null) {
      json.name("layer").value(layers.of(dot.first));
    }
    if (dot.placed > 0) {
      Numbers.write(json, "place", dot.longitudes / dot.placed, dot.latitudes / dot.placed);
    }
    json.endObject();
  }
}
