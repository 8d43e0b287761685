package dev.tutti.programs.internal.net;

import java.util.List;

/** The stand-ins for {@code java.net}. */
public final class Sockets {
  public static final List<Class<?>> STAND_INS =
      List.of(
          SimSocket.class,
          SimServerSocket.class,
          SimDatagramSocket.class,
          DatagramPackets.class,
          SimSocketFactory.class,
          SimServerSocketFactory.class,
          Names.class);

  private Sockets() {}
}
