package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.rewrite.StandIns.ForSuperclass;
import java.io.IOException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.DatagramSocketImpl;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.SocketAddress;
import java.net.SocketException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The JDK's {@code DatagramSocket} over the simulated UDP. It sends and receives by itself, since
 * the JDK would hold real locks while it waits.
 */
@ForSuperclass
public class SimDatagramSocket extends DatagramSocket {
  /** Null if a program has brought its own. */
  private final @Nullable DatagramImpl impl;

  public SimDatagramSocket() throws SocketException {
    this(0);
  }

  public SimDatagramSocket(int port) throws SocketException {
    this(port, null);
  }

  public SimDatagramSocket(int port, @Nullable InetAddress address) throws SocketException {
    this(new InetSocketAddress(address, port));
  }

  public SimDatagramSocket(@Nullable SocketAddress address) throws SocketException {
    this(new DatagramImpl());
    if (address != null) {
      super.bind(address);
    }
  }

  protected SimDatagramSocket(DatagramSocketImpl impl) {
    super(impl);
    this.impl = impl instanceof DatagramImpl simulated ? simulated : null;
  }

  @Override
  public void send(DatagramPacket packet) throws IOException {
    if (impl == null) {
      super.send(packet);
      return;
    }
    prepare();
    if (packet.getAddress() == null) {
      if (!super.isConnected()) {
        throw new IllegalArgumentException("Address not set");
      }
      packet.setSocketAddress(super.getRemoteSocketAddress());
    } else if (super.isConnected()
        && !packet.getSocketAddress().equals(super.getRemoteSocketAddress())) {
      throw new IllegalArgumentException("Connected and packet address differ");
    }
    if (packet.getPort() == 0) {
      throw new SocketException("Can't send to port 0");
    }
    impl.send(packet);
  }

  @Override
  public void receive(DatagramPacket packet) throws IOException {
    if (impl == null) {
      super.receive(packet);
      return;
    }
    Objects.requireNonNull(packet);
    prepare();
    impl.receive(packet);
  }

  private void prepare() throws SocketException {
    if (super.isClosed()) {
      throw new SocketException("Socket closed");
    }
    if (!super.isBound()) {
      super.bind(null);
    }
  }
}
