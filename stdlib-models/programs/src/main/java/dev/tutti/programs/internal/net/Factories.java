package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;

/** Stands in for the default factories of {@code javax.net}. */
public final class Factories {
  private Factories() {}

  /** Holds {@code SocketFactory.getDefault}, whose namesake has the same parameters. */
  public static final class Clients extends SocketFactory {
    private static final Clients INSTANCE = new Clients();

    private Clients() {}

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

  /** Holds {@code ServerSocketFactory.getDefault}. */
  public static final class Servers extends ServerSocketFactory {
    private static final Servers INSTANCE = new Servers();

    private Servers() {}

    @ForStatic(ServerSocketFactory.class)
    public static ServerSocketFactory getDefault() {
      return INSTANCE;
    }

    @Override
    public ServerSocket createServerSocket() {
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
}
