package dev.tutti.net.internal.routing;

import dev.tutti.net.topology.Cable;
import java.util.List;

/** Links as each node sees them. Ports are numbered in the order of the links. */
public final class Wiring {
  /** Where each node's ports begin in the other arrays. */
  private final int[] first;

  private final int[] peers;
  private final int[] peerPorts;
  private final Cable[] cables;

  public Wiring(int nodes, List<Cable> links) {
    first = new int[nodes + 1];
    for (Cable cable : links) {
      first[cable.a() + 1]++;
      first[cable.b() + 1]++;
    }
    for (int node = 0; node < nodes; node++) {
      first[node + 1] += first[node];
    }
    peers = new int[2 * links.size()];
    peerPorts = new int[peers.length];
    cables = new Cable[peers.length];
    int[] next = first.clone();
    for (Cable cable : links) {
      peerPorts[next[cable.a()]] = next[cable.b()] - first[cable.b()];
      peerPorts[next[cable.b()]] = next[cable.a()] - first[cable.a()];
      plug(next[cable.a()]++, cable, cable.b());
      plug(next[cable.b()]++, cable, cable.a());
    }
  }

  private void plug(int slot, Cable cable, int peer) {
    cables[slot] = cable;
    peers[slot] = peer;
  }

  public int degree(int node) {
    return first[node + 1] - first[node];
  }

  public int peer(int node, int port) {
    return peers[first[node] + port];
  }

  /** Returns the number of the port at the link's other end. */
  public int peerPort(int node, int port) {
    return peerPorts[first[node] + port];
  }

  public Cable cable(int node, int port) {
    return cables[first[node] + port];
  }
}
