package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForSuperclass;
import dev.tutti.programs.internal.system.Refusals;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketImpl;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The JDK's {@code Socket}, with all its checks, over the simulated TCP. */
@ForSuperclass
public class SimSocket extends Socket {
  /** Null if a program has brought its own. */
  private final @Nullable StreamImpl impl;

  public SimSocket() throws SocketException {
    this(new StreamImpl(false));
  }

  public SimSocket(@Nullable Proxy proxy) throws SocketException {
    this();
    if (proxy == null) {
      throw new IllegalArgumentException("Invalid Proxy");
    }
    if (proxy.type() != Proxy.Type.DIRECT) {
      throw Refusals.refusal("java.net.Socket through a " + proxy.type() + " proxy");
    }
  }

  protected SimSocket(@Nullable SocketImpl impl) throws SocketException {
    this(impl == null ? new StreamImpl(false) : impl, impl == null || impl instanceof StreamImpl);
  }

  private SimSocket(SocketImpl impl, boolean isSimulated) throws SocketException {
    super(impl);
    this.impl = isSimulated ? (StreamImpl) impl : null;
  }

  public SimSocket(@Nullable String host, int port) throws IOException {
    this(named(host, port), null);
  }

  public SimSocket(InetAddress address, int port) throws IOException {
    this(new InetSocketAddress(Objects.requireNonNull(address), port), null);
  }

  public SimSocket(@Nullable String host, int port, @Nullable InetAddress ownAddress, int ownPort)
      throws IOException {
    this(named(host, port), new InetSocketAddress(ownAddress, ownPort));
  }

  public SimSocket(InetAddress address, int port, @Nullable InetAddress ownAddress, int ownPort)
      throws IOException {
    this(
        new InetSocketAddress(Objects.requireNonNull(address), port),
        new InetSocketAddress(ownAddress, ownPort));
  }

  public SimSocket(@Nullable String host, int port, boolean stream) throws IOException {
    this(host, streamPort(port, stream));
  }

  public SimSocket(InetAddress address, int port, boolean stream) throws IOException {
    this(address, streamPort(port, stream));
  }

  private SimSocket(InetSocketAddress peer, @Nullable InetSocketAddress own) throws IOException {
    this();
    try {
      if (own != null) {
        bind(own);
      }
      connect(peer);
    } catch (IOException | IllegalArgumentException e) {
      super.close();
      throw e;
    }
  }

  private static InetSocketAddress named(@Nullable String host, int port) {
    return host == null
        ? new InetSocketAddress(Ip.LOOPBACK, port)
        : Names.socketAddress(host, port);
  }

  private static int streamPort(int port, boolean stream) {
    if (!stream) {
      throw new IllegalArgumentException(
          "Socket constructor does not support creation of datagram sockets");
    }
    return port;
  }

  @Override
  public void connect(SocketAddress endpoint, int timeout) throws IOException {
    boolean fresh = !isConnected();
    try {
      super.connect(endpoint, timeout);
    } catch (IOException e) {
      if (fresh) {
        super.close(); // Older JDKs leave this to the implementation.
      }
      throw e;
    }
  }

  @Override
  @SuppressWarnings("UnsynchronizedOverridesSynchronized") // It waits, so may hold no real lock.
  public void close() throws IOException {
    if (impl != null) {
      impl.linger();
    }
    super.close();
  }
}
