package dev.tutti.programs.sockets;

import static dev.tutti.programs.sockets.Expect.between;
import static dev.tutti.programs.sockets.Expect.equal;
import static dev.tutti.programs.sockets.Expect.failure;
import static dev.tutti.programs.sockets.Expect.soon;

import java.io.IOException;
import java.net.BindException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Proxy;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.net.StandardSocketOptions;

/**
 * What one program can find out on the loopback interface. It expects what the JDK does on Linux.
 */
public final class Solos {
  private Solos() {}

  public static void main(String[] args) throws Exception {
    InetAddress loopback = InetAddress.getLoopbackAddress();
    listeners(loopback);
    try (DatagramSocket one = new DatagramSocket(0, loopback);
        DatagramSocket two = new DatagramSocket(0, loopback)) {
      lengths(one, two);
      connections(one, two);
      overflow(one, two);
      failure(
          BindException.class,
          "Address already in use",
          () -> new DatagramSocket(one.getLocalSocketAddress()).close());
      DatagramPacket large =
          new DatagramPacket(new byte[65_508], 65_508, two.getLocalSocketAddress());
      failure(SocketException.class, "Message too long", () -> one.send(large));
      soon(one::close);
      failure(SocketException.class, "Socket closed", () -> one.receive(large));
      failure(SocketException.class, "Socket closed", () -> one.send(large));
    }
  }

  private static void listeners(InetAddress loopback) throws Exception {
    try (ServerSocket listener = new ServerSocket(0, 1, loopback)) {
      int port = listener.getLocalPort();
      failure(
          BindException.class,
          "Address already in use",
          () -> new ServerSocket(port, 1, loopback).close());
      listener.setSoTimeout(20);
      failure(SocketTimeoutException.class, "Accept timed out", listener::accept);
      listener.setSoTimeout(0);
      soon(listener::close);
      failure(SocketException.class, "Socket closed", listener::accept);
      backlog(new ServerSocket(port, 1, loopback));
    }
  }

  private static void backlog(ServerSocket listener) throws Exception {
    try (Socket first = new Socket(listener.getInetAddress(), listener.getLocalPort());
        Socket second = new Socket(Proxy.NO_PROXY);
        Socket third = new Socket()) {
      second.connect(listener.getLocalSocketAddress());
      failure(
          SocketTimeoutException.class,
          "Connect timed out",
          () -> third.connect(listener.getLocalSocketAddress(), 50));
      first.setOption(StandardSocketOptions.SO_KEEPALIVE, true);
      equal(true, first.getKeepAlive());
      equal(-1, first.getSoLinger());
      listener.close();
      failure(SocketException.class, "Connection reset", first.getInputStream()::read);
    }
  }

  private static void send(DatagramSocket from, DatagramSocket to, int size) throws IOException {
    from.send(new DatagramPacket(new byte[size], size, to.getLocalSocketAddress()));
  }

  private static void lengths(DatagramSocket one, DatagramSocket two) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[20], 5, 10);
    for (int size : new int[] {3, 0, 8, 30}) {
      send(one, two, size);
      two.receive(packet);
      equal(Math.min(10, size), packet.getLength());
      equal(one.getLocalSocketAddress(), packet.getSocketAddress());
    }
    packet.setLength(4);
    send(one, two, 9);
    two.receive(packet);
    equal(4, packet.getLength());
  }

  private static void connections(DatagramSocket one, DatagramSocket two) throws IOException {
    DatagramPacket packet = new DatagramPacket(new byte[9], 9);
    two.connect(one.getLocalSocketAddress());
    two.setSoTimeout(20);
    try (DatagramSocket stranger = new DatagramSocket(0, one.getLocalAddress())) {
      send(stranger, two, 1);
      failure(
          IllegalArgumentException.class,
          "Connected and packet address differ",
          () -> send(two, stranger, 1));
    }
    failure(SocketTimeoutException.class, "Receive timed out", () -> two.receive(packet));
    two.send(new DatagramPacket(new byte[2], 2));
    one.receive(packet);
    equal(2, packet.getLength());
    two.disconnect();
  }

  private static void overflow(DatagramSocket one, DatagramSocket two) throws IOException {
    two.setReceiveBufferSize(12_800);
    for (int i = 0; i < 100; i++) {
      send(one, two, 512);
    }
    int kept = 0;
    try {
      for (; kept < 100; kept++) {
        two.receive(new DatagramPacket(new byte[512], 512));
      }
    } catch (SocketTimeoutException e) {
      between(15, 25, kept);
      return;
    }
    throw new AssertionError("Nothing was dropped");
  }
}
