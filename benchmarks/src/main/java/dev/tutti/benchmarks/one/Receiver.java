package dev.tutti.benchmarks.one;

import java.io.IOException;
import java.io.InputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;

/** Prints how many messages have arrived. Arguments: {@code tcp|udp MESSAGES BYTES}. */
public final class Receiver {
  static final int PORT = 7000;
  private static final int PATIENCE_MILLIS = 1000;

  private Receiver() {}

  public static void main(String[] arguments) throws IOException {
    byte[] message = new byte[Integer.parseInt(arguments[2])];
    int arrived =
        arguments[0].equals("tcp")
            ? byTcp(message)
            : byUdp(message, Integer.parseInt(arguments[1]));
    System.out.println("arrived=" + arrived);
  }

  private static int byTcp(byte[] message) throws IOException {
    int arrived = 0;
    try (ServerSocket listener = new ServerSocket(PORT);
        Socket socket = listener.accept()) {
      InputStream in = socket.getInputStream();
      while (in.readNBytes(message, 0, message.length) == message.length) {
        arrived++;
      }
    }
    return arrived;
  }

  private static int byUdp(byte[] message, int expected) throws IOException {
    int arrived = 0;
    try (DatagramSocket socket = new DatagramSocket(PORT)) {
      socket.setSoTimeout(PATIENCE_MILLIS);
      for (; arrived < expected; arrived++) {
        socket.receive(new DatagramPacket(message, message.length));
      }
      return arrived;
    } catch (SocketTimeoutException restAreLost) {
      return arrived;
    }
  }
}
