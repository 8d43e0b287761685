package dev.tutti.net;

import dev.tutti.net.internal.port.LinkPort;
import dev.tutti.net.internal.routing.Forwarder;
import dev.tutti.net.internal.routing.LinkTable;
import dev.tutti.net.internal.routing.RipDomain;
import dev.tutti.net.internal.routing.ShortestPaths;
import dev.tutti.net.internal.routing.Wiring;
import dev.tutti.net.routing.Rip;
import dev.tutti.net.topology.Cable;
import dev.tutti.net.topology.Rate;
import dev.tutti.net.topology.Topology;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network's links, for the model's global events to change. Links are numbered from 0 as the
 * topology lists them, and added ones follow. Routes are worked out once for all the changes of one
 * moment.
 *
 * <p>A method that takes a link throws an {@link IllegalArgumentException} if there is no such
 * link, or if it has been removed.
 */
public final class Fabric {
  private final Topology topology;
  private final List<Device> devices;
  private final LinkTable links;
  private final PortMaker portMaker;
  private final World world;

  /** For each link, the number of its port at {@code a}, then that at {@code b}. */
  private final IntArrayList ends = new IntArrayList();

  private final BitSet changedNodes = new BitSet();
  private @Nullable RipDomain rip;

  /** The paths that the devices have. */
  private ShortestPaths routed;

  Fabric(Topology topology, List<Device> devices, PortMaker portMaker, World world) {
    this.topology = topology;
    this.devices = List.copyOf(devices);
    this.portMaker = portMaker;
    this.world = world;
    links = new LinkTable(topology);
    int[] portCounts = new int[topology.nodeCount()];
    for (Cable cable : topology.cables()) {
      ends.add(portCounts[cable.a()]++);
      ends.add(portCounts[cable.b()]++);
    }
    Wiring wiring = links.wiring();
    routed = links.paths();
    // A node's ports are made together, so that they lie together in memory.
    for (Device device : devices) {
      int node = device.address;
      LinkPort[] ports = new LinkPort[wiring.degree(node)];
      for (int i = 0; i < ports.length; i++) {
        ports[i] = portMaker.make(device, devices.get(wiring.peer(node, i)), wiring.cable(node, i));
        ports[i].plugInto((char) wiring.peerPort(node, i));
      }
      device.forwarder.connect(ports, node, world.seed());
      portMaker.complete(device);
      device.forwarder.route(routed, node);
    }
  }

  void run(Rip settings) {
    List<Forwarder> forwarders = devices.stream().map(device -> device.forwarder).toList();
    rip = new RipDomain(settings, topology, forwarders);
    devices.forEach(device -> Sim.after(0, device).attendToLinks());
    world.every(
        settings.period(), () -> devices.forEach(device -> Sim.after(0, device).advertiseRoutes()));
  }

  Topology topology() {
    return topology;
  }

  List<Device> devices() {
    return devices;
  }

  LinkTable links() {
    return links;
  }

  boolean isBus(int node) {
    return portMaker.isBus(node);
  }

  /**
   * Returns whether links that are up lead from one host to another.
   *
   * @throws IllegalArgumentException unless both are hosts
   */
  public boolean connects(int source, int destination) {
    if (!topology.isHost(source) || !topology.isHost(destination)) {
      throw new IllegalArgumentException(source + " and " + destination + " are not both hosts");
    }
    return links.paths().connects(source, destination);
  }

  /** Returns the numbers of the links that join two nodes, up or down. */
  public List<Integer> linksBetween(int a, int b) {
    return links.between(a, b);
  }

  /** Returns a link as it is now. */
  public Cable cable(int link) {
    return links.cable(link);
  }

  /** Returns false while a link has failed. It takes a removed link too, which is never up. */
  public boolean isUp(int link) {
    return links.isUp(link);
  }

  /**
   * Takes a link down in both directions, unless it is down. What waits for it or is on it is lost.
   */
  public void fail(int link) {
    Cable cable = cable(link);
    if (isUp(link)) {
      links.setUp(link, false);
      unplug(link, cable.a(), cable.b());
      unplug(link, cable.b(), cable.a());
    }
  }

  /** Brings a link up, unless it is up. */
  public void recover(int link) {
    Cable cable = cable(link);
    if (!isUp(link)) {
      links.setUp(link, true);
      plug(link, cable.a(), cable.b());
      plug(link, cable.b(), cable.a());
    }
  }

  /** Fails a link for good. Its ports stay, down, with their figures. */
  public void remove(int link) {
    fail(link);
    links.remove(link);
  }

  /**
   * Adds a link between two of the nodes, with a new last port at each end, and returns its number.
   */
  public int add(Cable cable) {
    if (Math.min(cable.a(), cable.b()) < 0 || Math.max(cable.a(), cable.b()) >= devices.size()) {
      throw new IllegalArgumentException(
          cable + " does not join two of " + devices.size() + " nodes");
    }
    Device a = devices.get(cable.a());
    Device b = devices.get(cable.b());
    ends.add(a.forwarder.addPort(portMaker.make(a, b, cable)));
    ends.add(b.forwarder.addPort(portMaker.make(b, a, cable)));
    int link = links.add(cable);
    recover(link);
    return link;
  }

  /**
   * Changes a link's rate, and its delay in picoseconds. Packets whose arrival is already fixed
   * keep it.
   */
  public void retime(int link, Rate rate, long delay) {
    Cable old = cable(link);
    replace(link, new Cable(old.a(), old.b(), rate, delay, old.loss()));
  }

  /** Changes the chance, from 0 to 1, that a packet is lost on a link. Routing is not told. */
  public void setLoss(int link, double loss) {
    Cable old = cable(link);
    replace(link, new Cable(old.a(), old.b(), old.rate(), old.delay(), loss));
  }

  private void replace(int link, Cable cable) {
    for (int node : new int[] {cable.a(), cable.b()}) {
      LinkPort port = portAt(link, node);
      port.change(cable);
      world.setDelay(devices.get(node), port.link(), cable.delay());
    }
    links.replace(link, cable);
  }

  private int portNumber(int link, int node) {
    return ends.getInt(2 * link + (node == cable(link).a() ? 0 : 1));
  }

  private LinkPort portAt(int link, int node) {
    return devices.get(node).forwarder.port(portNumber(link, node));
  }

  private void unplug(int link, int from, int to) {
    LinkPort port = portAt(link, from);
    long lastArrival = port.fail(Sim.now()) + port.longestDelay();
    devices.get(to).forwarder.inlets().close(port.inlet(), lastArrival);
    noteChange(from);
  }

  private void plug(int link, int from, int to) {
    char inlet = devices.get(to).forwarder.inlets().open(portNumber(link, to), Sim.now());
    portAt(link, from).plugInto(inlet);
    noteChange(from);
  }

  private void noteChange(int node) {
    if (changedNodes.isEmpty()) {
      world.at(Sim.now(), () -> settle());
    }
    changedNodes.set(node);
  }

  private void settle() {
    if (rip == null) {
      reroute(links.paths());
    } else {
      rip.findStubs();
    }
    changedNodes.stream().forEach(node -> Sim.after(0, devices.get(node)).attendToLinks());
    changedNodes.clear();
  }

  /** Leaves alone the devices that the changes do not concern. */
  private void reroute(ShortestPaths latest) {
    boolean hostsMoved = !latest.hasSameDirectory(routed);
    for (int node = 0; node < devices.size(); node++) {
      boolean isSame = latest.hasSameTable(routed, node);
      if (changedNodes.get(node) || !(isSame || latest.hasSameGroups(routed, node))) {
        devices.get(node).forwarder.route(latest, node);
      } else if (hostsMoved || !isSame) {
        devices.get(node).forwarder.regroup(latest, node);
      }
    }
    routed = latest;
  }
}
