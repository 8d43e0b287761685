package dev.tutti.net;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.net.internal.routing.Forwarder;
import java.util.List;

/** A node of a network: a {@link Host} or a {@link Switch}. */
@Node
public abstract class Device {
  final int address;
  final Forwarder forwarder = new Forwarder();

  Device(int address) {
    this.address = address;
  }

  /** Returns this node's number in the topology. */
  public final int address() {
    return address;
  }

  /** Returns the ports, in the order in which the topology lists this node's links. */
  public List<Port> ports() {
    return forwarder.ports();
  }

  /** Takes a packet whose last bit has just arrived. */
  @Handler
  public abstract void receive(Packet packet);
}
