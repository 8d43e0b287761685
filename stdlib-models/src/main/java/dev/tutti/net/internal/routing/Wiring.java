package dev.tutti.net.internal.routing;

import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Topology;

/** A topology's links as each node sees them. Ports are numbered in the order of the links. */
public final class Wiring {
  /** Where each node's ports begin in the other arrays. */
  private final int[] first;

  private final int[] peers;
  private final Cable[] cables;

  public Wiring(Topology topology) {
    first = new int[topology.nodes() + 1];
    for (Cable cable : topology.cables()) {
      first[cable.a() + 1]++;
      first[cable.b() + 1]++;
    }
    for (int node = 0; node < topology.nodes(); node++) {
      first[node + 1] += first[node];
    }
    peers = new int[2 * topology.cables().size()];
    cables = new Cable[peers.length];
    int[] next = first.clone();
    for (Cable cable : topology.cables()) {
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

  public Cable cable(int node, int port) {
    return cables[first[node] + port];
  }
}
