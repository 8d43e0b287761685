package dev.tutti.net.socket;

import dev.tutti.annotations.NodeCode;

/** What an app does with the datagrams for one port. */
@NodeCode
@FunctionalInterface
public interface DatagramHandler {
  void received(Datagram datagram);
}
