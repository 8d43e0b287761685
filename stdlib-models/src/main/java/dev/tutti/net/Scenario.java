package dev.tutti.net;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.net.topology.Topology;
import dev.tutti.net.traffic.FlowList;
import dev.tutti.net.traffic.FlowSizes;
import dev.tutti.net.traffic.PoissonTraffic;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.World;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The model behind {@code tutti run}: a topology and its traffic, both given as options. */
@Model
public class Scenario {
  private static final double DEFAULT_LOAD = 0.3;
  private static final int DEFAULT_FLOWS_PER_HOST = 10;

  @Param final InputOptions input = new InputOptions();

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

  @Param final TransportOptions transport = new TransportOptions();
  @Param final AppOptions apps = new AppOptions();
  @Param final FabricOptions fabric = new FabricOptions();

  private @Nullable Network network;

  /** Returns the network, once the run has started. */
  public Network network() {
    return Objects.requireNonNull(network, "The run has not started");
  }

  @Global(at = "start")
  void build(World world) {
    Topology layout = input.topology();
    NetworkBuilder builder = fabric.applyTo(Network.on(layout)).transport(transport.settings());
    if (input.listsFlows()) {
      requireNoGeneratorOptions();
      FlowList listed = input.flows(layout).orElseThrow();
      network = builder.build(world);
      network.addFlows(listed.flows());
    } else if (apps.namesApp()) {
      network = builder.build(world);
      apps.install(network, transport.settings(), world);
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
