package dev.tutti.programs.sockets;

import static dev.tutti.programs.sockets.Expect.between;
import static dev.tutti.programs.sockets.Expect.equal;
import static dev.tutti.programs.sockets.Expect.failure;
import static dev.tutti.programs.sockets.Expect.millisOf;
import static dev.tutti.programs.sockets.Expect.soon;

import java.io.InputStream;
import java.io.OutputStream;
import java.net.ConnectException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketException;
import java.net.SocketTimeoutException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import javax.net.ServerSocketFactory;
import javax.net.SocketFactory;

/** Both ends of some connections. They expect what the JDK does on Linux. */
public final class Dialogues {
  private static final int PORT = 17_431;

  private interface Side {
    void play(Socket socket) throws Exception;
  }

  private record Dialogue(Side client, Side server) {}

  private Dialogues() {}

  /** Takes "serve" or "call", and the server's name. */
  public static void main(String[] args) throws Exception {
    List<Dialogue> all =
        List.of(
            halfClose(),
            timeoutAndAvailable(),
            unreadData(),
            noLinger(),
            brokenPipe(),
            backPressure(),
            closeWakes(),
            ports(),
            exit());
    if (args[0].equals("serve")) {
      ServerSocket listener = ServerSocketFactory.getDefault().createServerSocket();
      listener.setReceiveBufferSize(8192);
      listener.bind(new InetSocketAddress(args[1], PORT));
      for (Dialogue dialogue : all) {
        try (Socket socket = listener.accept()) {
          dialogue.server().play(socket);
        }
      }
    } else {
      for (Dialogue dialogue : all) {
        try (Socket socket = SocketFactory.getDefault().createSocket(args[1], PORT)) {
          equal(1, socket.getInputStream().read());
          dialogue.client().play(socket);
        }
      }
    }
  }

  private static Dialogue dialogue(Side client, Side server) {
    return new Dialogue(
        client,
        socket -> {
          socket.getOutputStream().write(1);
          server.play(socket);
        });
  }

  private static byte[] noise(int size) {
    byte[] bytes = new byte[size];
    new Random(size).nextBytes(bytes);
    return bytes;
  }

  private static Dialogue halfClose() {
    return dialogue(
        socket -> {
          socket.getOutputStream().write(noise(300_000));
          OutputStream out = socket.getOutputStream();
          socket.shutdownOutput();
          failure(SocketException.class, "Broken pipe", () -> out.write(0));
          equal(true, Arrays.equals(noise(300_000), socket.getInputStream().readAllBytes()));
        },
        socket -> socket.getOutputStream().write(socket.getInputStream().readAllBytes()));
  }

  private static Dialogue timeoutAndAvailable() {
    return dialogue(
        socket -> {
          InputStream in = socket.getInputStream();
          socket.setSoTimeout(40);
          between(
              40,
              90,
              millisOf(() -> failure(SocketTimeoutException.class, "Read timed out", in::read)));
          socket.getOutputStream().write(2);
          Thread.sleep(100);
          equal(5, in.available());
          socket.shutdownInput();
          equal(-1, in.read());
        },
        socket -> {
          equal(2, socket.getInputStream().read());
          socket.getOutputStream().write(new byte[5]);
        });
  }

  private static Dialogue unreadData() {
    return dialogue(
        socket -> {
          socket.getOutputStream().write(2);
          equal(-1, socket.getInputStream().read());
          Thread.sleep(50);
          failure(SocketException.class, "Broken pipe", () -> socket.getOutputStream().write(0));
        },
        socket -> Thread.sleep(100));
  }

  private static Dialogue noLinger() {
    return dialogue(
        socket -> {
          Thread.sleep(100);
          equal(7, socket.getInputStream().read());
          failure(
              SocketException.class,
              "Connection reset by peer",
              () -> socket.getOutputStream().write(0));
          failure(SocketException.class, "Broken pipe", () -> socket.getOutputStream().write(0));
          equal(-1, socket.getInputStream().read());
        },
        socket -> {
          socket.setTcpNoDelay(true);
          socket.getOutputStream().write(7);
          socket.setSoLinger(true, 0);
        });
  }

  private static Dialogue brokenPipe() {
    return dialogue(
        socket -> {
          equal(-1, socket.getInputStream().read());
          socket.getOutputStream().write(0);
          Thread.sleep(50);
          failure(SocketException.class, "Broken pipe", () -> socket.getOutputStream().write(0));
          equal(-1, socket.getInputStream().read());
        },
        socket -> {});
  }

  private static Dialogue backPressure() {
    return dialogue(
        socket -> {
          socket.setSendBufferSize(8192);
          equal(8192, socket.getSendBufferSize());
          between(0, 50, millisOf(() -> socket.getOutputStream().write(noise(10_000))));
          between(400, 5000, millisOf(() -> socket.getOutputStream().write(noise(200_000))));
        },
        socket -> {
          Thread.sleep(500);
          between(8192, 32_768, socket.getInputStream().available());
          equal(210_000, socket.getInputStream().readAllBytes().length);
        });
  }

  private static Dialogue closeWakes() {
    return dialogue(
        socket -> {
          InputStream in = socket.getInputStream();
          soon(socket::close);
          failure(SocketException.class, "Socket closed", in::read);
          failure(SocketException.class, "Socket is closed", socket::getInputStream);
        },
        socket -> equal(-1, socket.getInputStream().read()));
  }

  private static Dialogue ports() {
    return dialogue(
        socket -> {
          between(32_768, 60_999, socket.getLocalPort());
          equal(PORT, socket.getPort());
          String seen = new String(socket.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
          equal(socket.getLocalSocketAddress().toString(), seen);
        },
        socket ->
            socket
                .getOutputStream()
                .write(
                    socket.getRemoteSocketAddress().toString().getBytes(StandardCharsets.UTF_8)));
  }

  private static Dialogue exit() {
    return dialogue(
        socket -> {
          socket.getOutputStream().write(2);
          failure(SocketException.class, "Connection reset", socket.getInputStream()::read);
          failure(SocketException.class, "Connection reset", socket.getInputStream()::read);
          Thread.sleep(50);
          failure(
              ConnectException.class,
              "Connection refused",
              () -> new Socket(socket.getInetAddress(), PORT).close());
        },
        socket -> {
          Thread.sleep(100);
          System.exit(0);
        });
  }
}
