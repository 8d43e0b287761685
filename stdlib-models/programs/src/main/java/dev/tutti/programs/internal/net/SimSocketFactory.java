package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import javax.net.SocketFactory;

/** The default {@code SocketFactory}. */
public final class SimSocketFactory extends SocketFactory {
  private static final SimSocketFactory INSTANCE = new SimSocketFactory();

  private SimSocketFactory() {}

  @ForStatic(SocketFactory.class)
  public static SocketFactory getDefault() {
    return INSTANCE;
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
