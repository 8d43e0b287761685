package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import dev.tutti.programs.internal.system.Refusals;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** The default {@code SocketFactory}. The JDK's others, such as those of TLS, are refused. */
public final class SimSocketFactory extends SocketFactory {
  private static final SimSocketFactory INSTANCE = new SimSocketFactory();

  private SimSocketFactory() {}

  @ForStatic(SocketFactory.class)
  public static SocketFactory getDefault() {
    return INSTANCE;
  }

  private static SocketFactory simulated(SocketFactory factory) {
    if (!(factory instanceof SimSocketFactory)) {
      throw Refusals.refusal(factory.getClass().getName() + ".createSocket");
    }
    return factory;
  }

  @ForInstance
  public static Socket createSocket(SocketFactory factory) throws IOException {
    return simulated(factory).createSocket();
  }

  @ForInstance
  public static Socket createSocket(SocketFactory factory, String host, int port)
      throws IOException {
    return simulated(factory).createSocket(host, port);
  }

  @ForInstance
  public static Socket createSocket(SocketFactory factory, InetAddress address, int port)
      throws IOException {
    return simulated(factory).createSocket(address, port);
  }

  @ForInstance
  public static Socket createSocket(
      SocketFactory factory, String host, int port, InetAddress ownAddress, int ownPort)
      throws IOException {
    return simulated(factory).createSocket(host, port, ownAddress, ownPort);
  }

  @ForInstance
  public static Socket createSocket(
      SocketFactory factory, InetAddress address, int port, InetAddress ownAddress, int ownPort)
      throws IOException {
    return simulated(factory).createSocket(address, port, ownAddress, ownPort);
  }

  @Override
  public Socket createSocket() throws IOException {
    return new SimSocket();
  }

  @Override
  public Socket createSocket(String host, int port) throws IOException {
    return new SimSocket(host, port);
  }

  @Override
  public Socket createSocket(InetAddress address, int port) throws IOException {
    return new SimSocket(address, port);
  }

  @Override
  public Socket createSocket(String host, int port, InetAddress ownAddress, int ownPort)
      throws IOException {
    return new SimSocket(host, port, ownAddress, ownPort);
  }

  @Override
  public Socket createSocket(InetAddress address, int port, InetAddress ownAddress, int ownPort)
      throws IOException {
    return new SimSocket(address, port, ownAddress, ownPort);
  }
}
