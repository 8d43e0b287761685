package dev.tutti.net.routing;

import dev.tutti.net.Device;
import dev.tutti.net.Packet;
import dev.tutti.net.Port;
import dev.tutti.runtime.Sim;
import java.util.List;

/** ECMP by packet: each takes one of the shortest paths at random. */
public final class PacketSpray implements RoutingPolicy {
  @Override
  public Port choose(Packet packet, List<Port> shortest, Device at) {
    return shortest.get(shortest.size() == 1 ? 0 : Sim.random().nextInt(shortest.size()));
  }
}
