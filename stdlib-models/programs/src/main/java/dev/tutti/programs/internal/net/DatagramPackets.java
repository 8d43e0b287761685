package dev.tutti.programs.internal.net;

import dev.tutti.net.Payload;
import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import java.net.DatagramPacket;
import java.net.InetSocketAddress;
import java.util.Map;
import java.util.WeakHashMap;

/**
 * A packet has a length, and a hidden limit on what it can receive. The JDK's sockets set the first
 * alone, but its public methods set both, so the limit is kept here until the program sets its own.
 */
public final class DatagramPackets {
  private final Map<DatagramPacket, Integer> limits = new WeakHashMap<>();

  private DatagramPackets() {}

  private static Map<DatagramPacket, Integer> limits() {
    return Instance.current().local(DatagramPackets.class, program -> new DatagramPackets()).limits;
  }

  /** Puts in as much of a datagram as fits. */
  static void fill(DatagramPacket packet, InetSocketAddress source, Payload payload) {
    int limit = limits().computeIfAbsent(packet, DatagramPacket::getLength);
    int length = (int) Math.min(limit, payload.size());
    Inbox.copy(payload, 0, packet.getData(), packet.getOffset(), length);
    packet.setLength(length);
    packet.setSocketAddress(source);
  }

  @ForInstance
  public static void setLength(DatagramPacket packet, int length) {
    packet.setLength(length);
    limits().remove(packet);
  }

  @ForInstance
  public static void setData(DatagramPacket packet, byte[] bytes) {
    packet.setData(bytes);
    limits().remove(packet);
  }

  @ForInstance
  public static void setData(DatagramPacket packet, byte[] bytes, int offset, int length) {
    packet.setData(bytes, offset, length);
    limits().remove(packet);
  }
}
