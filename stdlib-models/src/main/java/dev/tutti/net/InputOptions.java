package dev.tutti.net;

import dev.tutti.annotations.Param;
import dev.tutti.net.topology.Topology;
import dev.tutti.net.traffic.FlowFile;
import dev.tutti.net.traffic.FlowList;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The command-line options that name a topology and a flow file, for a model's {@code @Param}. */
public final class InputOptions {
  @Param(help = "an HPCC topology file, or a fat-tree with any of these settings")
  String topology = "fat-tree:k=8,rate=100Gbps,delay=3us";

  @Param(help = "an HPCC flow file, in place of generated traffic")
  @Nullable Path flows;

  public Topology topology() {
    return Topology.named(topology);
  }

  public boolean listsFlows() {
    return flows != null;
  }

  /** Reads the flow file, if one was given. */
  public Optional<FlowList> flows(Topology layout) {
    return Optional.ofNullable(flows)
        .map(file -> new FlowList(FlowFile.read(file, layout), List.of()));
  }
}
