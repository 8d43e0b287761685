package dev.tutti.net.internal.port;

import dev.tutti.runtime.BadInputException;
import java.util.Arrays;

/**
 * The ways into one node. A packet carries the number of its inlet, which tells the port that it
 * came by. A link that fails closes its inlets and gets new ones when it recovers, so the packets
 * that were on their way are known when their events arrive, and no port need remember them.
 */
public final class Inlets {
  private static final int CLOSED = -1;

  private static final int MOST = Character.MAX_VALUE;

  private int[] ports;

  /** When the last packet for each closed inlet arrives, after which it can serve again. */
  private long[] drainedAt;

  private int latestPort;

  /** Opens an inlet for each port, with the same number. */
  public Inlets(int portCount) {
    if (portCount >= MOST) {
      throw tooMany();
    }
    ports = new int[portCount];
    for (int port = 0; port < portCount; port++) {
      ports[port] = port;
    }
    drainedAt = new long[portCount];
  }

  /** Returns whether an arriving packet's inlet is still open. */
  public boolean admit(char inlet) {
    if (ports[inlet] == CLOSED) {
      return false;
    }
    latestPort = ports[inlet];
    return true;
  }

  /** Returns the port by which the packet last admitted came. */
  public int latestPort() {
    return latestPort;
  }

  public void close(char inlet, long lastArrival) {
    ports[inlet] = CLOSED;
    drainedAt[inlet] = lastArrival;
  }

  public char open(int port, long now) {
    int inlet = 0;
    while (inlet < ports.length && (ports[inlet] != CLOSED || drainedAt[inlet] >= now)) {
      inlet++;
    }
    if (inlet == MOST) {
      throw tooMany();
    }
    if (inlet == ports.length) {
      ports = Arrays.copyOf(ports, inlet + 1);
      drainedAt = Arrays.copyOf(drainedAt, inlet + 1);
    }
    ports[inlet] = port;
    return (char) inlet;
  }

  private static BadInputException tooMany() {
    return new BadInputException(
        "A node needs under " + MOST + " links to run RIP, to be a bus, or for one to change");
  }
}
