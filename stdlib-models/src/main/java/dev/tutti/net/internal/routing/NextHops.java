package dev.tutti.net.internal.routing;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One router's table. The anchors that are reached through the same ports share one group. */
final class NextHops {
  private static final int SPARE_GROUPS = 16;

  /** Has one more entry than there are anchors, for the hosts that have no link. */
  final char[] groupOfAnchor;

  /** The port numbers in each group. Group 0 is empty. */
  final int[][] groups;

  /** Updates leave unused groups behind. With more than these, the table is made anew. */
  private final int mostGroups;

  private NextHops(char[] groupOfAnchor, int[][] groups, int mostGroups) {
    this.mostGroups = mostGroups;
    this.groupOfAnchor = groupOfAnchor;
    this.groups = groups;
  }

  /** A set of ports, as its highest port and the rest. Equal sets are the same object. */
  private static final class PortSet {
    final @Nullable PortSet rest;
    final int port;
    @Nullable PortSet latestExtension;
    int group = ShortestPaths.NONE;

    PortSet(@Nullable PortSet rest, int port) {
      this.rest = rest;
      this.port = port;
    }

    /** Ports are added in rising order, so only the latest extension can be asked for again. */
    PortSet with(int higherPort) {
      if (latestExtension == null || latestExtension.port != higherPort) {
        latestExtension = new PortSet(this, higherPort);
      }
      return latestExtension;
    }

    int[] toArray() {
      IntArrayList ports = new IntArrayList();
      for (PortSet set = this; set.rest != null; set = set.rest) {
        ports.add(set.port);
      }
      return IntArrays.reverse(ports.toIntArray());
    }
  }

  /**
   * Finds, for each anchor, the ports whose neighbour is one step nearer to it.
   *
   * @param own this router's distance to each anchor
   * @param neighbours the router behind each port, or NONE
   * @param distances every router's distances
   */
  static NextHops of(byte[] own, int[] neighbours, byte[][] distances) {
    PortSet empty = new PortSet(null, ShortestPaths.NONE);
    PortSet[] sets = new PortSet[own.length];
    Arrays.fill(sets, empty);
    for (int port = 0; port < neighbours.length; port++) {
      if (neighbours[port] != ShortestPaths.NONE) {
        addWhereNearer(sets, port, own, distances[neighbours[port]]);
      }
    }
    List<int[]> groups = new ArrayList<>();
    empty.group = 0;
    groups.add(empty.toArray());
    char[] groupOfAnchor = new char[own.length + 1];
    for (int anchor = 0; anchor < own.length; anchor++) {
      if (sets[anchor].group == ShortestPaths.NONE) {
        sets[anchor].group = groups.size();
        groups.add(sets[anchor].toArray());
      }
      groupOfAnchor[anchor] = (char) sets[anchor].group;
    }
    return new NextHops(groupOfAnchor, groups.toArray(int[][]::new), groups.size() + SPARE_GROUPS);
  }

  /** Finds the ports for some anchors again. Returns this table itself if none has changed. */
  NextHops updated(int[] anchors, byte[] own, int[] neighbours, byte[][] distances) {
    char[] newGroupOfAnchor = null;
    int[][] newGroups = groups;
    int[] ports = new int[neighbours.length];
    for (int anchor : anchors) {
      int count = 0;
      for (int port = 0; port < neighbours.length; port++) {
        if (neighbours[port] != ShortestPaths.NONE
            && (byte) (own[anchor] - distances[neighbours[port]][anchor]) == 1) {
          ports[count++] = port;
        }
      }
      if (isGroup(groups[groupOfAnchor[anchor]], ports, count)) {
        continue;
      }
      int group = 0;
      while (group < newGroups.length && !isGroup(newGroups[group], ports, count)) {
        group++;
      }
      if (group == newGroups.length) {
        newGroups = Arrays.copyOf(newGroups, group + 1);
        newGroups[group] = Arrays.copyOf(ports, count);
      }
      newGroupOfAnchor = newGroupOfAnchor == null ? groupOfAnchor.clone() : newGroupOfAnchor;
      newGroupOfAnchor[anchor] = (char) group;
    }
    if (newGroupOfAnchor == null) {
      return this;
    }
    return newGroups.length > mostGroups
        ? of(own, neighbours, distances)
        : new NextHops(newGroupOfAnchor, newGroups, mostGroups);
  }

  private static boolean isGroup(int[] group, int[] ports, int count) {
    return Arrays.equals(group, 0, group.length, ports, 0, count);
  }

  private static void addWhereNearer(PortSet[] sets, int port, byte[] own, byte[] theirs) {
    for (int anchor = 0; anchor < own.length; anchor++) {
      if ((byte) (own[anchor] - theirs[anchor]) == 1) {
        sets[anchor] = sets[anchor].with(port);
      }
    }
  }
}
