package dev.tutti.net.internal.routing;

import dev.tutti.annotations.Global;
import dev.tutti.net.Network;
import dev.tutti.net.Packet;
import dev.tutti.net.Port;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A node's ports, and the choice among them: shortest paths, with ECMP by flow. */
public final class Forwarder {
  private static final long GOLDEN = 0x9E3779B97F4A7C15L;
  private static final long SCRAMBLE = 0xBF58476D1CE4E5B9L;

  /** See {@link ShortestPaths#directory}. */
  @Global private long[] directory = {};

  private Port[] ports = {};

  /** Null at a node that has no choice to make. */
  private char @Nullable [] groupOfAnchor;

  private Port[][] groups = {};
  private int ownAnchor;

  /** Differs from node to node, or the flows that made one choice together would make the next. */
  private long salt;

  /** Gives the node its ports, in the order of its links, and its share of {@code paths}. */
  public void connect(Port[] nodePorts, ShortestPaths paths, int address, long seed) {
    ports = nodePorts;
    directory = paths.directory();
    ownAnchor = paths.anchorAt(address);
    salt = scramble(scramble(seed + GOLDEN) + (address + 1) * GOLDEN);
    NextHops table = paths.tableAt(address);
    if (table != null) {
      groupOfAnchor = table.groupOfAnchor;
      groups = new Port[table.groups.length][];
      for (int i = 0; i < groups.length; i++) {
        groups[i] = Arrays.stream(table.groups[i]).mapToObj(n -> nodePorts[n]).toArray(Port[]::new);
      }
    }
  }

  public List<Port> ports() {
    return List.of(ports);
  }

  public boolean isHost(int address) {
    return address >= 0 && address < directory.length && directory[address] != ShortestPaths.NONE;
  }

  /** Sends a packet, given as its components, towards its destination. */
  public void forward(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra) {
    Port port = choose(envelope, connection);
    if (port == null) {
      Network.UNROUTABLE.add(1);
    } else {
      port.send(envelope, sequence, connection, flags, extra);
    }
  }

  private @Nullable Port choose(long envelope, int connection) {
    char[] table = groupOfAnchor;
    if (table == null) {
      return ports.length == 0 ? null : ports[0];
    }
    long place = directory[Packet.destinationOf(envelope)];
    int anchor = (int) (place >> 32);
    if (anchor == ownAnchor) {
      return ports[(int) place];
    }
    Port[] group = groups[table[anchor]];
    if (group.length == 0) {
      return null;
    }
    long addresses = envelope & ~Packet.MAX_SIZE;
    long hash = scramble(addresses ^ (salt + connection * GOLDEN));
    return group[(int) (((hash >>> 32) * group.length) >>> 32)];
  }

  /** Makes the upper half of the result depend on every bit. */
  private static long scramble(long bits) {
    long mixed = (bits ^ (bits >>> 32)) * SCRAMBLE;
    return (mixed ^ (mixed >>> 29)) * GOLDEN;
  }
}
