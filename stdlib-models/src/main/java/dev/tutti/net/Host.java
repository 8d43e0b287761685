package dev.tutti.net;

import dev.tutti.annotations.Handler;
import dev.tutti.net.internal.flow.FlowLog;
import dev.tutti.net.internal.tcp.TcpStack;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An end of flows, which runs {@link App}s over TCP. It forwards what is for another host. */
public class Host extends Device {
  final TcpStack tcp;
  private final List<App> unstarted = new ArrayList<>(0);

  public Host(int address) {
    super(address);
    tcp = new TcpStack(address, forwarder);
  }

  /**
   * Opens a connection, sends {@code bytes} over it and closes it. The flow gets a row in {@code
   * flows.csv}. For code that runs on this host, such as an {@link App}.
   *
   * @return the connection's number, which counts from 0 on each host
   */
  public int startFlow(int destination, long bytes) {
    return startFlow(destination, bytes, 0);
  }

  /** Does the same in a traffic class, from 0 to 7. */
  public int startFlow(int destination, long bytes, int trafficClass) {
    if (destination == address || !forwarder.isHost(destination)) {
      throw new IllegalArgumentException(
          "Host " + address + " cannot send to " + destination + ", which is not another host");
    }
    if (bytes < 1) {
      throw new IllegalArgumentException("A flow needs at least 1 byte, not " + bytes);
    }
    return tcp.open(destination, bytes);
  }

  /** Returns how many connections, in either direction, this host holds state for. */
  public int openConnections() {
    return tcp.openConnections();
  }

  @Override
  public void receive(Packet packet) {
    take(packet.envelope(), packet.sequence(), packet.connection(), packet.flags(), packet.extra());
  }

  private void take(
      long envelope, long sequence, int connection, int flags, Packet.@Nullable Extra extra) {
    if (Packet.destinationOf(envelope) == address) {
      tcp.receive(envelope, sequence, connection, flags, extra);
    } else {
      forwarder.forward(envelope, sequence, connection, flags, extra);
    }
  }

  void use(TransportSettings settings) {
    tcp.use(settings.congestionControl());
  }

  FlowLog flowLog() {
    return tcp.log();
  }

  void install(App app) {
    unstarted.add(app);
  }

  /** Starts the apps that {@link Network#install} has added since the last call. */
  @Handler
  public void startApps() {
    for (App app : unstarted) {
      app.start(this);
    }
    unstarted.clear();
  }
}
