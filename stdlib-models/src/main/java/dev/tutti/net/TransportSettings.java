package dev.tutti.net;

import dev.tutti.net.tcp.CongestionControl;
import dev.tutti.net.tcp.Transport;

/** How hosts carry their flows. All hosts share it. */
public record TransportSettings(CongestionControl.Factory congestionControl) {
  public static final TransportSettings DEFAULT = new TransportSettings(Transport.DCTCP);
}
