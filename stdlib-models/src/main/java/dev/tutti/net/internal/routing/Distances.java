package dev.tutti.net.internal.routing;

import static dev.tutti.net.internal.routing.ShortestPaths.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The low byte of each router's distance to each anchor, or 0 if there is no path. That is enough
 * to compare neighbours, whose distances differ by at most one.
 */
final class Distances {
  /** How many anchors one task searches from: their distances fill a cache line. */
  private static final int BATCH = 64;

  /** By router, then by anchor. */
  final byte[][] rows;

  /** The router that each anchor is. */
  private final int[] origins;

  /** Whether a distance may be too long for its byte. */
  private boolean wraps;

  /** Takes the router behind each port of each router, or NONE. */
  Distances(int[][] neighbours, int[] origins) {
    this.origins = origins;
    rows = new byte[neighbours.length][origins.length];
    wraps =
        IntStream.range(0, (origins.length + BATCH - 1) / BATCH)
            .parallel()
            .mapToObj(batch -> searchBatch(neighbours, batch))
            .reduce(false, Boolean::logicalOr);
  }

  private boolean searchBatch(int[][] neighbours, int batch) {
    boolean wrapped = false;
    int[] found = new int[neighbours.length];
    int end = Math.min(origins.length, (batch + 1) * BATCH);
    for (int anchor = batch * BATCH; anchor < end; anchor++) {
      wrapped |= search(neighbours, origins[anchor], found);
      for (int router = 0; router < found.length; router++) {
        rows[router][anchor] = (byte) found[router];
      }
    }
    return wrapped;
  }

  /** Returns whether {@link #update} can tell a distance from the lack of a path. */
  boolean canBeUpdated() {
    return !wraps;
  }

  /**
   * Follows a change to the links of some routers, by searching again from the anchors that it
   * affects. Returns those anchors, and adds to {@code moved} the routers whose distances changed.
   */
  int[] update(int[][] neighbours, int[] relinked, BitSet moved) {
    int[] affected =
        IntStream.range(0, origins.length)
            .filter(anchor -> !holdsAt(neighbours, relinked, anchor))
            .toArray();
    int[] found = new int[neighbours.length];
    for (int anchor : affected) {
      wraps |= search(neighbours, origins[anchor], found);
      for (int router = 0; router < found.length; router++) {
        if (rows[router][anchor] != (byte) found[router]) {
          rows[router][anchor] = (byte) found[router];
          moved.set(router);
        }
      }
    }
    return affected;
  }

  /** Distances are right if each is one more than the least of its router's neighbours. */
  private boolean holdsAt(int[][] neighbours, int[] routers, int anchor) {
    for (int router : routers) {
      int nearest = Integer.MAX_VALUE;
      for (int neighbour : neighbours[router]) {
        nearest = neighbour == NONE ? nearest : Math.min(nearest, distance(neighbour, anchor));
      }
      int expected = nearest == Integer.MAX_VALUE ? nearest : nearest + 1;
      if (router != origins[anchor] && distance(router, anchor) != expected) {
        return false;
      }
    }
    return true;
  }

  private int distance(int router, int anchor) {
    int stored = Byte.toUnsignedInt(rows[router][anchor]);
    return stored == 0 && router != origins[anchor] ? Integer.MAX_VALUE : stored;
  }

  /** Fills in each router's distance, and returns whether one is too long for a byte. */
  private static boolean search(int[][] neighbours, int origin, int[] found) {
    Arrays.fill(found, 0);
    int[] queue = new int[neighbours.length];
    int size = 0;
    queue[size++] = origin;
    for (int i = 0; i < size && size < queue.length; i++) {
      int further = found[queue[i]] + 1;
      for (int neighbour : neighbours[queue[i]]) {
        if (neighbour != NONE && found[neighbour] == 0 && neighbour != origin) {
          found[neighbour] = further;
          queue[size++] = neighbour;
        }
      }
    }
    return found[queue[size - 1]] > 0xff;
  }
}
