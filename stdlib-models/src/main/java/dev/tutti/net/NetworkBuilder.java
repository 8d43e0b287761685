package dev.tutti.net;

import dev.tutti.net.internal.port.FifoPort;
import dev.tutti.net.internal.routing.ShortestPaths;
import dev.tutti.net.internal.routing.Wiring;
import dev.tutti.net.tcp.CongestionControl;
import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/** The settings of a {@link Network}, each with a default. */
public final class NetworkBuilder {
  static final QueueSize DEFAULT_BUFFER = new QueueSize(2666);
  static final QueueSize DEFAULT_ECN_THRESHOLD = new QueueSize(65);

  private final Topology topology;
  private TransportSettings transport = TransportSettings.DEFAULT;
  private QueueSize buffer = DEFAULT_BUFFER;
  private QueueSize ecnThreshold = DEFAULT_ECN_THRESHOLD;
  private IntFunction<? extends Host> hosts = Host::new;
  private IntFunction<? extends Switch> switches = Switch::new;

  NetworkBuilder(Topology topology) {
    this.topology = topology;
  }

  /** Sets each connection's congestion control. All hosts share the factory. Default: DCTCP. */
  public NetworkBuilder transport(CongestionControl.Factory congestionControl) {
    return transport(new TransportSettings(congestionControl));
  }

  public NetworkBuilder transport(TransportSettings transport) {
    this.transport = transport;
    return this;
  }

  /** Sets how many packets may wait at a port. Default: 2,666. */
  public NetworkBuilder buffer(QueueSize buffer) {
    this.buffer = buffer;
    return this;
  }

  /** Makes ports mark an ECN-capable packet that finds this many waiting. Default: 65. */
  public NetworkBuilder ecnThreshold(QueueSize ecnThreshold) {
    this.ecnThreshold = ecnThreshold;
    return this;
  }

  /** Makes the hosts of a subclass, given each one's address. */
  public NetworkBuilder hosts(IntFunction<? extends Host> hosts) {
    this.hosts = hosts;
    return this;
  }

  /** Makes the switches of a subclass, given each one's address. */
  public NetworkBuilder switches(IntFunction<? extends Switch> switches) {
    this.switches = switches;
    return this;
  }

  /** Adds the nodes to the world in order of address, links them and works out their routes. */
  public Network build(World world) {
    Wiring wiring = new Wiring(topology);
    ShortestPaths paths = new ShortestPaths(topology, wiring);
    List<Device> devices = new ArrayList<>();
    for (int address = 0; address < topology.nodes(); address++) {
      devices.add(world.add(newDevice(address)));
    }
    // A node's ports are made together, so that they lie together in memory.
    for (Device device : devices) {
      Port[] ports = new Port[wiring.degree(device.address)];
      for (int i = 0; i < ports.length; i++) {
        Cable cable = wiring.cable(device.address, i);
        Device peer =
            world.link(device, devices.get(wiring.peer(device.address, i)), cable.delay());
        ports[i] = new FifoPort(peer, cable, buffer, ecnThreshold);
      }
      device.forwarder.connect(ports, paths, device.address, world.seed());
    }
    return Network.over(new Fabric(topology, devices, paths), world);
  }

  private Device newDevice(int address) {
    Device device = topology.isHost(address) ? hosts.apply(address) : switches.apply(address);
    if (device.address != address) {
      throw new IllegalArgumentException(
          "The node made for address " + address + " has the address " + device.address);
    }
    if (device instanceof Host host) {
      host.use(transport);
    }
    return device;
  }
}
