package dev.tutti.net.internal.capture;

import dev.tutti.net.Addresses;
import dev.tutti.net.internal.tcp.Sockets;
import it.unimi.dsi.fastutil.chars.CharArrayList;
import java.util.Map;
import java.util.TreeMap;

/** The port that each socket goes to, at two bytes a socket. */
final class SocketPorts {
  private final Map<Integer, CharArrayList> byOpener = new TreeMap<>();

  void put(int opener, int connection, int port) {
    CharArrayList ports = byOpener.computeIfAbsent(opener, host -> new CharArrayList());
    int index = connection - Sockets.FIRST_CONNECTION;
    while (ports.size() <= index) {
      ports.add((char) Addresses.FLOW_PORT);
    }
    ports.set(index, (char) port);
  }

  /** Gives a flow's port for a socket that its opener had closed before any capture began. */
  int get(int opener, int connection) {
    CharArrayList ports = byOpener.get(opener);
    int index = connection - Sockets.FIRST_CONNECTION;
    return ports == null || index >= ports.size() ? Addresses.FLOW_PORT : ports.getChar(index);
  }
}
