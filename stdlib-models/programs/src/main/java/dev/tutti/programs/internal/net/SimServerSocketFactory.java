package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import javax.net.ServerSocketFactory;

/** The default {@code ServerSocketFactory}. */
public final class SimServerSocketFactory extends ServerSocketFactory {
  private static final SimServerSocketFactory INSTANCE = new SimServerSocketFactory();

  private SimServerSocketFactory() {}

  @ForStatic(ServerSocketFactory.class)
  public static ServerSocketFactory getDefault() {
    return INSTANCE;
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
