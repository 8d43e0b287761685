package dev.tutti.net;

import dev.tutti.net.internal.flow.FlowLedger;
import dev.tutti.net.internal.flow.FlowLog;
import dev.tutti.net.internal.flow.FlowReport;
import dev.tutti.net.internal.flow.PoissonSource;
import dev.tutti.net.topology.Topology;
import dev.tutti.net.traffic.Flow;
import dev.tutti.net.traffic.PoissonTraffic;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * A topology brought to life, for the model's global events to use:
 *
 * <pre>{@code
 * Network network = Network.on(FatTree.of(8, Rate.gbps(100), Time.micros(3))).build(world);
 * network.addTraffic(new PoissonTraffic(FlowSizes.webSearch(), 0.3, 0), Time.millis(5));
 * }</pre>
 *
 * <p>However the run ends, it writes {@code flows.csv} and adds its figures to the summary.
 */
public final class Network {
  /** Packets that found their port's queue full. */
  public static final Counter QUEUE_DROPS = Counter.named("queue_drops");

  /** Packets lost to a link's error rate. */
  public static final Counter LINK_LOSSES = Counter.named("link_losses");

  /** Packets dropped because no path led to their destination. */
  public static final Counter UNROUTABLE = Counter.named("unroutable");

  /** Packets that a port marked, each counted once. */
  public static final Counter ECN_MARKS = Counter.named("ecn_marks");

  /** Segments that were sent again, SYNs and FINs included. */
  public static final Counter RETRANSMISSIONS = Counter.named("retransmissions");

  /** Retransmission timeouts at senders. */
  public static final Counter TIMEOUTS = Counter.named("timeouts");

  private final Topology topology;
  private final List<Device> devices;
  private final Fabric fabric;
  private final FlowLedger ledger = new FlowLedger();

  private Network(Fabric fabric) {
    this.fabric = fabric;
    this.topology = fabric.topology();
    this.devices = fabric.devices();
  }

  static Network over(Fabric fabric, World world) {
    Network network = new Network(fabric);
    world.onFinish(() -> network.finish(world));
    return network;
  }

  /** Begins to build a network. */
  public static NetworkBuilder on(Topology topology) {
    return new NetworkBuilder(topology);
  }

  /** Returns the links and routes, which global events may change. */
  public Fabric fabric() {
    return fabric;
  }

  public Topology topology() {
    return topology;
  }

  /** Returns the hosts and switches, by address. */
  public List<Device> devices() {
    return devices;
  }

  public Host host(int address) {
    if (!topology.isHost(address)) {
      throw new IllegalArgumentException("The topology has no host " + address);
    }
    return (Host) devices.get(address);
  }

  /** Gives {@code app} to a host, which starts it at once. */
  public void install(int address, App app) {
    Host host = host(address);
    host.install(app);
    Sim.after(0, host).startApps();
  }

  /** Adds flows, none of which starts in the past. They keep their order in the results. */
  public void addFlows(List<Flow> flows) {
    for (Flow flow : flows) {
      if (!topology.isHost(flow.source()) || !topology.isHost(flow.destination())) {
        throw new IllegalArgumentException(flow + " does not join two hosts of the topology");
      }
      if (flow.start() < Sim.now()) {
        throw new IllegalArgumentException(flow + " starts in the past");
      }
    }
    ledger.list(flows).forEach(this::install);
  }

  /** Makes every host start flows for {@code duration} from now. */
  public void addTraffic(PoissonTraffic traffic, long duration) {
    int[] hosts = topology.hosts();
    if (hosts.length < 2) {
      throw new BadInputException(
          "Generated traffic needs at least 2 hosts, and the topology has " + hosts.length);
    }
    for (int i = 0; i < hosts.length; i++) {
      double meanGap = traffic.meanGap(topology.lineRate(hosts[i]));
      install(hosts[i], new PoissonSource(traffic, hosts, i, meanGap, duration));
    }
  }

  /**
   * Returns every flow so far: the added ones in their order, then the rest by start and source.
   */
  public List<FlowResult> flows() {
    Map<Integer, FlowLog> logs = new TreeMap<>();
    for (int address : topology.hosts()) {
      logs.put(address, host(address).flowLog());
    }
    return ledger.results(logs, fabric);
  }

  void finish(World world) {
    long hops = 0;
    for (Device device : devices) {
      for (Port port : device.ports()) {
        hops += port.sent(Sim.now());
      }
    }
    world.summarize("packet_hops", hops);
    world.summarize("nodes", topology.nodes());
    world.summarize("links", topology.cables().size());
    FlowReport.publish(flows(), world);
  }
}
