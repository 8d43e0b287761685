package dev.tutti.net;

import dev.tutti.annotations.Param;

/** The command-line options for ports and routing, for a model's {@code @Param}. */
public final class FabricOptions {
  @Param(help = "how many packets may wait at a port")
  QueueSize buffer = NetworkBuilder.DEFAULT_BUFFER;

  @Param(help = "a port marks a DCTCP packet that finds this many waiting")
  QueueSize ecnThreshold = NetworkBuilder.DEFAULT_ECN_THRESHOLD;

  public NetworkBuilder applyTo(NetworkBuilder builder) {
    return builder.buffer(buffer).ecnThreshold(ecnThreshold);
  }
}
