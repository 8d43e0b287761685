package dev.tutti.report.internal.folder;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A network's nodes and links. Both are known here by their place in their file. */
final class Graph {
  /** The coordinates are NaN if unknown. */
  record Node(int id, String kind, String name, double latitude, double longitude) {
    boolean isHost() {
      return kind.equals("host");
    }

    boolean isPlaced() {
      return Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360;
    }

    String label() {
      if (name.isEmpty()) {
        return kind + " " + id;
      }
      // A host may bear its router's name.
      return isHost() ? name + " (host)" : name;
    }
  }

  private final List<Node> nodes = new ArrayList<>();
  private final Int2IntOpenHashMap indexOfId = new Int2IntOpenHashMap();

  /** The two ends of each link in turn. */
  private final IntArrayList ends = new IntArrayList();

  /** A network without files is empty. */
  Graph(@Nullable Csv nodeFile, @Nullable Csv linkFile) throws IOException {
    indexOfId.defaultReturnValue(-1);
    if (nodeFile != null) {
      readNodes(nodeFile);
    }
    if (linkFile != null) {
      readLinks(linkFile);
    }
  }

  private void readNodes(Csv csv) throws IOException {
    int node = csv.header().indexOf("node");
    int kind = csv.header().indexOf("kind");
    int name = csv.header().indexOf("name");
    int north = csv.header().indexOf("latitude");
    int east = csv.header().indexOf("longitude");
    while (csv.next()) {
      int id = csv.id(node);
      if (id >= 0 && indexOfId.putIfAbsent(id, nodes.size()) < 0) {
        nodes.add(
            new Node(id, csv.text(kind), csv.text(name), csv.number(north), csv.number(east)));
      }
    }
  }

  private void readLinks(Csv csv) throws IOException {
    int columnA = csv.header().indexOf("a");
    int columnB = csv.header().indexOf("b");
    while (csv.next()) {
      int a = indexOf(csv.id(columnA));
      int b = indexOf(csv.id(columnB));
      if (a >= 0 && b >= 0 && a != b) {
        ends.add(a);
        ends.add(b);
      }
    }
  }

  int size() {
    return nodes.size();
  }

  Node node(int index) {
    return nodes.get(index);
  }

  /** -1 for a node that is not listed. */
  int indexOf(int id) {
    return indexOfId.get(id);
  }

  String label(int id) {
    int index = indexOf(id);
    return index < 0 ? "node " + id : node(index).label();
  }

  int links() {
    return ends.size() / 2;
  }

  int endA(int link) {
    return ends.getInt(2 * link);
  }

  int endB(int link) {
    return ends.getInt(2 * link + 1);
  }

  /** Whether enough places are known for a map. Hosts are put beside their switches. */
  boolean isGeographic() {
    int placed = 0;
    int unplacedSwitches = 0;
    for (Node node : nodes) {
      placed += node.isPlaced() ? 1 : 0;
      unplacedSwitches += node.isPlaced() || node.isHost() ? 0 : 1;
    }
    return placed >= 2 && placed >= unplacedSwitches;
  }

  /** For each group of nodes, the other group at the end of each of its links. */
  int[][] neighbours(int[] groupOf, int groups) {
    int[] degree = new int[groups];
    for (int end = 0; end < ends.size(); end++) {
      int group = groupOf[ends.getInt(end)];
      degree[group] += group == groupOf[ends.getInt(end ^ 1)] ? 0 : 1;
    }
    int[][] neighbours = new int[groups][];
    for (int group = 0; group < groups; group++) {
      neighbours[group] = new int[degree[group]];
    }
    for (int end = ends.size() - 1; end >= 0; end--) {
      int group = groupOf[ends.getInt(end)];
      int other = groupOf[ends.getInt(end ^ 1)];
      if (group != other) {
        neighbours[group][--degree[group]] = other;
      }
    }
    return neighbours;
  }
}
