package dev.tutti.benchmarks.one;

import java.io.IOException;
import java.io.OutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.Socket;

/** Sends to the host {@code PAIRS} further on. Arguments: {@code tcp|udp MESSAGES BYTES PAIRS}. */
public final class Sender {
  private Sender() {}

  public static void main(String[] arguments) throws IOException {
    int messages = Integer.parseInt(arguments[1]);
    byte[] message = new byte[Integer.parseInt(arguments[2])];
    int own = Integer.parseInt(InetAddress.getLocalHost().getHostName().replace("host", ""));
    InetAddress partner = InetAddress.getByName("host" + (own + Integer.parseInt(arguments[3])));
    if (arguments[0].equals("tcp")) {
      try (Socket socket = new Socket(partner, Receiver.PORT)) {
        OutputStream out = socket.getOutputStream();
        for (int i = 0; i < messages; i++) {
          out.write(message);
        }
      }
    } else {
      try (DatagramSocket socket = new DatagramSocket()) {
        for (int i = 0; i < messages; i++) {
          socket.send(new DatagramPacket(message, message.length, partner, Receiver.PORT));
        }
      }
    }
  }
}
