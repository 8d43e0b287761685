package dev.tutti.programs.internal.net;

import dev.tutti.programs.internal.system.Refusals;
import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocketImpl;
import java.net.InetAddress;
import java.net.NetworkInterface;
import java.net.SocketAddress;
import java.net.SocketException;
import java.net.SocketOption;
import java.util.Set;

/** What the JDK's {@code DatagramSocket} delegates to, for all that does not wait. */
final class DatagramImpl extends DatagramSocketImpl {
  final Mailbox mailbox = new Mailbox();

  @Override
  protected void create() {}

  @Override
  protected void bind(int port, InetAddress address) throws BindException {
    localPort = mailbox.bind(address, port);
  }

  @Override
  protected void connect(InetAddress address, int port) {
    mailbox.connect(address, port);
  }

  @Override
  protected void disconnect() {
    mailbox.disconnect();
  }

  @Override
  protected void send(DatagramPacket packet) throws SocketException {
    mailbox.send(
        packet.getAddress(),
        packet.getPort(),
        Inbox.payload(packet.getData(), packet.getOffset(), packet.getLength()));
  }

  @Override
  protected void receive(DatagramPacket packet) throws IOException {
    Mailbox.Arrival arrival = mailbox.receive();
    DatagramPackets.fill(packet, arrival.source(), arrival.payload());
  }

  /** The JDK also calls this when a bind fails, after which a program may try another port. */
  @Override
  protected void close() {
    Waiters.enter();
    if (localPort != 0) {
      mailbox.release();
    }
  }

  @Override
  public Object getOption(int option) throws SocketException {
    return option == SO_BINDADDR ? mailbox.ownAddress() : mailbox.options.get(option);
  }

  @Override
  public void setOption(int option, Object value) throws SocketException {
    mailbox.options.set(option, value);
  }

  @Override
  protected <T> T getOption(SocketOption<T> name) throws SocketException {
    return name.type().cast(getOption(mailbox.options.numberOf(name)));
  }

  @Override
  protected <T> void setOption(SocketOption<T> name, T value) throws SocketException {
    setOption(mailbox.options.numberOf(name), Options.checked(name, value));
  }

  @Override
  protected Set<SocketOption<?>> supportedOptions() {
    return mailbox.options.supported();
  }

  @Override
  protected int peek(InetAddress source) {
    throw unsupported("peek");
  }

  @Override
  protected int peekData(DatagramPacket packet) {
    throw unsupported("peekData");
  }

  @Override
  @Deprecated
  @SuppressWarnings("removal") // It is abstract for as long as it exists.
  protected void setTTL(byte ttl) {
    throw unsupported("setTTL");
  }

  @Override
  @Deprecated
  @SuppressWarnings("removal") // It is abstract for as long as it exists.
  protected byte getTTL() {
    throw unsupported("getTTL");
  }

  @Override
  protected void setTimeToLive(int ttl) {
    throw unsupported("setTimeToLive");
  }

  @Override
  protected int getTimeToLive() {
    throw unsupported("getTimeToLive");
  }

  @Override
  protected void join(InetAddress group) {
    throw unsupported("joinGroup");
  }

  @Override
  protected void leave(InetAddress group) {
    throw unsupported("leaveGroup");
  }

  @Override
  protected void joinGroup(SocketAddress group, NetworkInterface through) {
    throw unsupported("joinGroup");
  }

  @Override
  protected void leaveGroup(SocketAddress group, NetworkInterface through) {
    throw unsupported("leaveGroup");
  }

  private static RuntimeException unsupported(String method) {
    return Refusals.refusal("java.net.DatagramSocket." + method);
  }
}
