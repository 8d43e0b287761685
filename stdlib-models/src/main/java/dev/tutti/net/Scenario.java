package dev.tutti.net;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.net.tcp.Transport;
import dev.tutti.net.topology.Topology;
import dev.tutti.net.traffic.Flow;
import dev.tutti.net.traffic.FlowFile;
import dev.tutti.net.traffic.FlowSizes;
import dev.tutti.net.traffic.PoissonTraffic;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The model behind {@code tutti run}: a topology and its traffic, both given as options. */
@Model
public class Scenario {
  private static final double DEFAULT_LOAD = 0.3;
  private static final int DEFAULT_FLOWS_PER_HOST = 10;

  @Param(help = "an HPCC topology file, or a fat-tree with any of these settings")
  String topology = "fat-tree:k=8,rate=100Gbps,delay=3us";

  @Param(help = "an HPCC flow file, in place of generated traffic")
  @Nullable Path flows;

  @Param(help = "the sizes of generated flows: web-search, or a file")
  String traffic = FlowSizes.WEB_SEARCH;

  @Param(help = "the mean share of its line rate that each host offers")
  double load = DEFAULT_LOAD;

  @Param(help = "the share of generated flows that go to the first host")
  double incast;

  @Param(
      help = "how long flows are generated; 0 is until --stop, or else for about 10 flows a host",
      time = true)
  long duration;

  @Param(help = "TCP's congestion control: dctcp or newreno")
  Transport transport = Transport.DCTCP;

  @Param(help = "how many packets may wait at a port")
  QueueSize buffer = NetworkBuilder.DEFAULT_BUFFER;

  @Param(help = "a port marks a DCTCP packet that finds this many waiting")
  QueueSize ecnThreshold = NetworkBuilder.DEFAULT_ECN_THRESHOLD;

  private @Nullable Network network;

  /** Returns the network, once the run has started. */
  public Network network() {
    return Objects.requireNonNull(network, "The run has not started");
  }

  @Global(at = "start")
  void build(World world) {
    Topology layout = Topology.named(topology);
    NetworkBuilder builder =
        Network.on(layout).transport(transport).buffer(buffer).ecnThreshold(ecnThreshold);
    if (flows != null) {
      requireNoGeneratorOptions();
      List<Flow> listed = FlowFile.read(flows, layout);
      network = builder.build(world);
      network.addFlows(listed);
    } else {
      PoissonTraffic generated = generatedTraffic();
      network = builder.build(world);
      network.addTraffic(
          generated,
          duration > 0 ? duration : world.stopTime().orElse(defaultDuration(generated, layout)));
    }
  }

  private void requireNoGeneratorOptions() {
    if (!traffic.equals(FlowSizes.WEB_SEARCH)
        || load != DEFAULT_LOAD
        || incast != 0
        || duration != 0) {
      throw new BadInputException(
          "--flows lists every flow, so it cannot go with --traffic, --load, --incast or --duration");
    }
  }

  private PoissonTraffic generatedTraffic() {
    FlowSizes sizes = FlowSizes.named(traffic);
    try {
      return new PoissonTraffic(sizes, load, incast);
    } catch (IllegalArgumentException e) {
      throw new BadInputException("--" + e.getMessage());
    }
  }

  private static long defaultDuration(PoissonTraffic traffic, Topology layout) {
    double lineRate =
        Arrays.stream(layout.hosts()).mapToDouble(layout::lineRate).average().orElse(0);
    return (long) (DEFAULT_FLOWS_PER_HOST * traffic.meanGap(lineRate));
  }
}
