package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForSuperclass;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketImpl;
import org.jspecify.annotations.Nullable;

/** The JDK's {@code ServerSocket}, with all its checks, over the simulated TCP. */
@ForSuperclass
public class SimServerSocket extends ServerSocket {
  public SimServerSocket() {
    super(new StreamImpl(true));
  }

  protected SimServerSocket(SocketImpl impl) {
    super(impl);
  }

  public SimServerSocket(int port) throws IOException {
    this(port, 0, null);
  }

  public SimServerSocket(int port, int backlog) throws IOException {
    this(port, backlog, null);
  }

  public SimServerSocket(int port, int backlog, @Nullable InetAddress address) throws IOException {
    this();
    if (port < 0 || port > 0xFFFF) {
      throw new IllegalArgumentException("Port value out of range: " + port);
    }
    try {
      bind(new InetSocketAddress(address, port), backlog);
    } catch (IOException e) {
      super.close();
      throw e;
    }
  }

  @Override
  public Socket accept() throws IOException {
    if (isClosed()) {
      throw new SocketException("Socket is closed");
    }
    if (!isBound()) {
      throw new SocketException("Socket is not bound yet");
    }
    Socket socket = new SimSocket();
    implAccept(socket);
    return socket;
  }
}
