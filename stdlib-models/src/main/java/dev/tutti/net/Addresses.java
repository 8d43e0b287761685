package dev.tutti.net;

import java.util.OptionalInt;

/** The IPv4 addresses of nodes, and the ports of flows, as captures show them. */
public final class Addresses {
  /** The port that every flow goes to. */
  public static final int FLOW_PORT = 100;

  /** How many connections a host opens before it uses a source port again. */
  public static final int SOURCE_PORTS = 50_000;

  private static final int FIRST_SOURCE_PORT = 10_000;
  private static final int FIRST_ADDRESS = 0x0b000001;

  private Addresses() {}

  /**
   * Returns 11.0.0.1 plus 256 times the node's id, as 32 bits. The sum carries into the first byte,
   * so node 65,536 is 12.0.0.1, and no two nodes share an address.
   */
  public static int ipv4(int node) {
    if (node < 0 || node >= Packet.ADDRESSES) {
      throw new IllegalArgumentException(
          "A node's id is from 0 to " + (Packet.ADDRESSES - 1) + ", not " + node);
    }
    return FIRST_ADDRESS + (node << 8);
  }

  /** Returns the id that has this address, if any does. A topology may not have that many nodes. */
  public static OptionalInt node(int ipv4) {
    int offset = ipv4 - FIRST_ADDRESS;
    return (offset & 0xFF) == 0 ? OptionalInt.of(offset >>> 8) : OptionalInt.empty();
  }

  /** Returns the port at the end that opened a flow or a socket. */
  public static int sourcePort(int connection) {
    return FIRST_SOURCE_PORT + Math.floorMod(connection, SOURCE_PORTS);
  }
}
