package dev.tutti.net;

import dev.tutti.annotations.Param;
import dev.tutti.net.tcp.Transport;

/** The command-line options that choose {@link TransportSettings}, for a model's {@code @Param}. */
public final class TransportOptions {
  @Param(help = "TCP's congestion control: dctcp or newreno")
  Transport transport = Transport.DCTCP;

  public TransportSettings settings() {
    return new TransportSettings(transport);
  }
}
