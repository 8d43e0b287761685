package dev.tutti.net.topology;

import dev.tutti.net.internal.text.Fields;
import dev.tutti.net.internal.text.TextFile;
import dev.tutti.runtime.Time;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Makes a topology of a Topology Zoo graph: of n routers, host i is on the router n + i. */
final class RouterGraph {
  static final int DEEPEST_NESTING = 64;
  private static final int MOST_ELEMENTS = 1_000_000;

  /** Routers of one city share coordinates, and are still some way apart. */
  private static final long SHORTEST_DELAY = Time.micros(1);

  private final TextFile file;
  private final LinkDefaults defaults;
  private final List<GraphElement> nodes = new ArrayList<>();
  private final List<GraphElement> edges = new ArrayList<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<Optional<Place>> places = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private final List<Cable> cables = new ArrayList<>();
  private final Map<Cable, Integer> awaitingReverse = new HashMap<>();
  private boolean directed;
  private int defaultRates;
  private int defaultDelays;
  private int loops;

  RouterGraph(TextFile file, LinkDefaults defaults) {
    this.file = file;
    this.defaults = defaults;
  }

  void setDirected(boolean directed) {
    this.directed = directed;
  }

  void addNode(GraphElement node) {
    add(nodes, node);
  }

  void addEdge(GraphElement edge) {
    add(edges, edge);
  }

  private void add(List<GraphElement> elements, GraphElement element) {
    if (nodes.size() + edges.size() == MOST_ELEMENTS) {
      throw file.faultAt(element.line, "the graph has over " + MOST_ELEMENTS + " nodes and edges");
    }
    elements.add(element);
  }

  Topology build(Consumer<String> warnings) {
    if (nodes.isEmpty()) {
      throw file.faultAt(1, "expected a graph with at least one node");
    }
    forEach(inOrderOfId(), "node", this::readNode);
    forEach(edges, "edge", this::readEdge);
    warn(message -> warnings.accept(file.path() + ": " + message));

    int routers = nodes.size();
    long[] fastest = new long[2 * routers];
    for (Cable cable : cables) {
      fastest[cable.a()] = Math.max(fastest[cable.a()], cable.rate().bitsPerSecond());
      fastest[cable.b()] = Math.max(fastest[cable.b()], cable.rate().bitsPerSecond());
    }
    List<String> names = new ArrayList<>(labels);
    for (int host = 0; host < routers; host++) {
      long bits = fastest[routers + host];
      Rate rate = bits == 0 ? defaults.rate() : new Rate(bits);
      cables.add(new Cable(host, routers + host, rate, SHORTEST_DELAY));
      names.add(labels.get(host));
    }
    return new Topology(
        2 * routers,
        IntStream.range(routers, 2 * routers).boxed().toList(),
        cables,
        names,
        Stream.concat(places.stream(), places.stream()).toList());
  }

  /** Ids that run from 0 stay the hosts' numbers, in whatever order the file lists them. */
  private List<GraphElement> inOrderOfId() {
    Map<String, GraphElement> byId = new HashMap<>();
    nodes.forEach(node -> byId.put(node.text("id").orElse(""), node));
    List<GraphElement> ordered = new ArrayList<>();
    for (int id = 0; id < nodes.size(); id++) {
      GraphElement node = byId.get(Integer.toString(id));
      if (node == null) {
        return nodes;
      }
      ordered.add(node);
    }
    return ordered;
  }

  private void forEach(List<GraphElement> elements, String kind, Consumer<GraphElement> action) {
    for (GraphElement element : elements) {
      try {
        action.accept(element);
      } catch (IllegalArgumentException e) {
        throw file.faultAt(element.line, "in this " + kind + ", " + e.getMessage());
      }
    }
  }

  private void readNode(GraphElement node) {
    String id = node.required("id");
    if (numbers.put(id, numbers.size()) != null) {
      throw Fields.expected("an id that no other node has", id);
    }
    labels.add(node.text("label").orElse(id));
    places.add(Place.of(node));
  }

  private void readEdge(GraphElement edge) {
    int from = number(edge.required("source"));
    int to = number(edge.required("target"));
    if (from == to) {
      loops++;
      return;
    }
    Optional<Rate> rate =
        edge.quantity("linkspeedraw", text -> text)
            .filter(text -> !text.matches("0+(\\.0*)?"))
            .map(Rate::parse);
    Optional<Long> delay = places.get(from).flatMap(start -> places.get(to).map(start::delayTo));
    Cable cable =
        new Cable(
            nodes.size() + from,
            nodes.size() + to,
            rate.orElse(defaults.rate()),
            delay.map(light -> Math.max(SHORTEST_DELAY, light)).orElse(defaults.delay()));
    if (!directed || !isReverseOfAnother(cable)) {
      cables.add(cable);
      defaultRates += rate.isEmpty() ? 1 : 0;
      defaultDelays += delay.isEmpty() ? 1 : 0;
    }
  }

  /** A directed graph lists a full-duplex link once for each direction. */
  private boolean isReverseOfAnother(Cable cable) {
    Cable reverse = new Cable(cable.b(), cable.a(), cable.rate(), cable.delay());
    boolean paired = awaitingReverse.getOrDefault(reverse, 0) > 0;
    awaitingReverse.merge(paired ? reverse : cable, paired ? -1 : 1, Integer::sum);
    return paired;
  }

  private int number(String id) {
    Integer number = numbers.get(id);
    if (number == null) {
      throw Fields.expected("the id of a node", id);
    }
    return number;
  }

  private void warn(Consumer<String> warnings) {
    List<String> uses = new ArrayList<>();
    if (defaultRates > 0) {
      uses.add(defaultRates + " without a speed got --default-rate " + defaults.rate());
    }
    if (defaultDelays > 0) {
      uses.add(
          defaultDelays
              + " without coordinates got --default-delay "
              + Time.format(defaults.delay()));
    }
    if (!uses.isEmpty()) {
      warnings.accept("of " + cables.size() + " links, " + String.join(", and ", uses));
    }
    if (loops > 0) {
      warnings.accept("edges from a router to itself are left out: " + loops);
    }
    long parts = parts();
    if (parts > 1) {
      warnings.accept("the routers form " + parts + " parts with no path between them");
    }
  }

  private long parts() {
    int[] parents = new int[2 * nodes.size()];
    Arrays.setAll(parents, node -> node);
    for (Cable cable : cables) {
      int root = root(parents, cable.a());
      parents[root] = root(parents, cable.b());
    }
    return IntStream.range(nodes.size(), parents.length).filter(at -> parents[at] == at).count();
  }

  private static int root(int[] parents, int node) {
    int at = node;
    while (parents[at] != at) {
      parents[at] = parents[parents[at]];
      at = parents[at];
    }
    return at;
  }
}
