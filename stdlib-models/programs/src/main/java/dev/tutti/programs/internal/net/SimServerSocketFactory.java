package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import dev.tutti.programs.internal.system.Refusals;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import javax.net.ServerSocketFactory;

/** The default {@code ServerSocketFactory}. The JDK's others, such as those of TLS, are refused. */
public final class SimServerSocketFactory extends ServerSocketFactory {
  private static final SimServerSocketFactory INSTANCE = new SimServerSocketFactory();

  private SimServerSocketFactory() {}

  @ForStatic(ServerSocketFactory.class)
  public static ServerSocketFactory getDefault() {
    return INSTANCE;
  }

  private static ServerSocketFactory simulated(ServerSocketFactory factory) {
    if (!(factory instanceof SimServerSocketFactory)) {
      throw Refusals.refusal(factory.getClass().getName() + ".createServerSocket");
    }
    return factory;
  }

  @ForInstance
  public static ServerSocket createServerSocket(ServerSocketFactory factory) throws IOException {
    return simulated(factory).createServerSocket();
  }

  @ForInstance
  public static ServerSocket createServerSocket(ServerSocketFactory factory, int port)
      throws IOException {
    return simulated(factory).createServerSocket(port);
  }

  @ForInstance
  public static ServerSocket createServerSocket(ServerSocketFactory factory, int port, int backlog)
      throws IOException {
    return simulated(factory).createServerSocket(port, backlog);
  }

  @ForInstance
  public static ServerSocket createServerSocket(
      ServerSocketFactory factory, int port, int backlog, InetAddress address) throws IOException {
    return simulated(factory).createServerSocket(port, backlog, address);
  }

  @Override
  public ServerSocket createServerSocket() throws IOException {
    return new SimServerSocket();
  }

  @Override
  public ServerSocket createServerSocket(int port) throws IOException {
    return new SimServerSocket(port);
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog) throws IOException {
    return new SimServerSocket(port, backlog);
  }

  @Override
  public ServerSocket createServerSocket(int port, int backlog, InetAddress address)
      throws IOException {
    return new SimServerSocket(port, backlog, address);
  }
}
