package dev.tutti.net;

import dev.tutti.net.internal.port.LinkPort;
import dev.tutti.net.internal.port.Medium;
import dev.tutti.net.topology.Cable;
import dev.tutti.runtime.World;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;

/** Makes ports and their links, at the start and later. */
final class PortMaker {
  private final World world;
  private final PortSettings usual;
  private final PortSettings.Rule rule;
  private final Map<Integer, Medium> buses = new HashMap<>();

  PortMaker(World world, PortSettings usual, PortSettings.Rule rule, BitSet busAddresses) {
    this.world = world;
    this.usual = usual;
    this.rule = rule;
    busAddresses.stream().forEach(address -> buses.put(address, new Medium()));
  }

  /** Follows the making of a device's first ports. */
  void complete(Device device) {
    Medium bus = buses.get(device.address);
    if (bus != null) {
      bus.listenTo(device.forwarder.inlets());
    }
  }

  LinkPort make(Device from, Device to, Cable cable) {
    Device link = world.link(from, to, cable.delay());
    PortSettings settings = rule.at(from.address, cable, usual);
    Medium bus = buses.get(from.address);
    return bus == null ? LinkPort.of(link, cable, settings) : bus.attach(link, cable, settings);
  }

  boolean isBus(int address) {
    return !buses.isEmpty() && buses.containsKey(address);
  }
}
