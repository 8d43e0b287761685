package dev.tutti.net;

import dev.tutti.net.internal.routing.ShortestPaths;
import dev.tutti.net.topology.Topology;
import java.util.List;

/** A network's devices, links and routes, for the model's global events to use. */
public final class Fabric {
  private final Topology topology;
  private final List<Device> devices;
  private final ShortestPaths paths;

  Fabric(Topology topology, List<Device> devices, ShortestPaths paths) {
    this.topology = topology;
    this.devices = List.copyOf(devices);
    this.paths = paths;
  }

  public Topology topology() {
    return topology;
  }

  /** Returns the hosts and switches, by address. */
  public List<Device> devices() {
    return devices;
  }

  /** Returns whether any path leads from one host to another now. */
  public boolean connects(int source, int destination) {
    return paths.connects(source, destination);
  }
}
