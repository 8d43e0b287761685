package dev.tutti.programs.sockets;

import static dev.tutti.programs.sockets.Expect.between;
import static dev.tutti.programs.sockets.Expect.equal;
import static dev.tutti.programs.sockets.Expect.failure;
import static dev.tutti.programs.sockets.Expect.millisOf;

import java.io.IOException;
import java.net.BindException;
import java.net.ConnectException;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.UnknownHostException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** What only a simulated network of the hosts 0 and 1 shows. It refuses to run on any other. */
@SuppressWarnings("AddressSelection") // Those calls are what it checks.
public final class Travels {
  private static final int PORT = 7000;
  private static final int DATAGRAMS = 3000;
  private static final int FILE = 2_000_000;

  private Travels() {}

  public static void main(String[] args) throws Exception {
    try (Socket probe = new Socket()) {
      equal("SimSocket", probe.getClass().getSimpleName());
    }
    switch (args[0]) {
      case "names" -> names();
      case "silence" -> silence();
      case "flood" -> flood();
      case "drain" -> drain();
      case "upload" -> upload();
      case "download" -> download();
      case "crowd" -> crowd();
      case "dawdle" -> dawdle();
      default -> throw new IllegalArgumentException(args[0]);
    }
  }

  private static void names() throws Exception {
    equal("host0/11.0.0.1", InetAddress.getLocalHost().toString());
    equal("host1/11.0.1.1:80", new InetSocketAddress("host1", 80).toString());
    InetAddress bare = InetAddress.getByName("11.0.1.1");
    equal("/11.0.1.1", bare.toString());
    equal("host1", bare.getHostName());
    equal("host1", new InetSocketAddress(bare, 80).getHostName());
    equal("host1", InetAddress.getByAddress("alias", bare.getAddress()).getCanonicalHostName());
    equal("11.0.9.1", InetAddress.getByName("11.0.9.1").getHostName());
    equal("localhost", InetAddress.getByName("127.1").getHostName());
    equal(true, InetAddress.getByName("[::1]").isLoopbackAddress());
    for (String name : List.of("host2", "host01", "host99999999", "nowhere.invalid", "1.2.3.256")) {
      failure(
          UnknownHostException.class,
          name + ": Name or service not known",
          () -> equal("", InetAddress.getByName(name)));
      failure(UnknownHostException.class, name, () -> new Socket(name, 80).close());
    }
    equal(true, bare.isReachable(100));
    equal(false, InetAddress.getByName("11.0.9.1").isReachable(100));
    failure(
        BindException.class,
        "Cannot assign requested address",
        () -> new ServerSocket(0, 1, bare).close());
  }

  private static void silence() throws Exception {
    for (String name : List.of("host1", "11.0.9.1")) {
      equal(
          127_000L,
          millisOf(
              () ->
                  failure(
                      ConnectException.class,
                      "Connection timed out",
                      () -> new Socket(name, PORT).close())));
    }
  }

  private static void flood() throws Exception {
    try (DatagramSocket socket = new DatagramSocket()) {
      DatagramPacket packet =
          new DatagramPacket(new byte[1220], 1220, InetAddress.getByName("host1"), PORT);
      // Each takes 100 microseconds, and about a hundred fit in the buffer.
      between(
          285,
          300,
          millisOf(
              () -> {
                for (int i = 0; i < DATAGRAMS; i++) {
                  packet.getData()[0] = (byte) i;
                  socket.send(packet);
                }
              }));
    }
  }

  private static void drain() throws IOException {
    try (DatagramSocket socket = new DatagramSocket(PORT)) {
      socket.setSoTimeout(1000);
      DatagramPacket packet = new DatagramPacket(new byte[2000], 2000);
      for (int i = 0; i < DATAGRAMS; i++) {
        socket.receive(packet);
        equal((byte) i, packet.getData()[0]);
      }
      equal("host0", packet.getAddress().getHostName());
    }
  }

  private static byte[] file() {
    byte[] bytes = new byte[FILE];
    new Random(1).nextBytes(bytes);
    return bytes;
  }

  private static void upload() throws IOException {
    try (Socket socket = new Socket("host1", PORT, null, 4321)) {
      socket.getOutputStream().write(file());
    }
  }

  private static void download() throws Exception {
    try (ServerSocket listener = new ServerSocket(PORT);
        Socket socket = listener.accept()) {
      equal(4321, socket.getPort());
      equal(true, Arrays.equals(file(), socket.getInputStream().readAllBytes()));
    }
  }

  private static void crowd() throws Exception {
    List<Socket> callers = new ArrayList<>();
    for (int i = 0; i < 3; i++) {
      between(
          i < 2 ? 0 : 1000,
          i < 2 ? 10 : 3000,
          millisOf(() -> callers.add(new Socket("host1", PORT))));
    }
    Socket last = callers.get(2);
    last.setSoLinger(true, 2);
    last.getOutputStream().write(new byte[200_000]);
    equal(2000L, millisOf(last::close));
  }

  private static void dawdle() throws Exception {
    try (ServerSocket listener = new ServerSocket(PORT, 1)) {
      Thread.sleep(1000);
      listener.accept().close();
      Thread.sleep(10_000);
    }
  }
}
