package dev.tutti.examples.replicas.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Where a replica listens. A connection carries one line each way. */
record Peer(String host, int port) {
  static final int TIMEOUT_MILLIS = 2000;

  /** Reads the words from {@code first} on as {@code host:port}. */
  static List<Peer> listed(String[] words, int first) {
    return Stream.of(words)
        .skip(first)
        .map(word -> word.split(":", 2))
        .map(parts -> new Peer(parts[0], Integer.parseInt(parts[1])))
        .toList();
  }

  InetSocketAddress address() {
    return new InetSocketAddress(host, port);
  }

  /** Returns the answer, or nothing if the replica cannot be reached. */
  Optional<String> ask(String request) {
    try (Socket socket = new Socket()) {
      socket.connect(address(), TIMEOUT_MILLIS);
      // The replica may have to wait for its own peers.
      socket.setSoTimeout(4 * TIMEOUT_MILLIS);
      send(socket, request);
      return receive(socket);
    } catch (IOException e) {
      return Optional.empty();
    }
  }

  static void send(Socket socket, String line) throws IOException {
    socket.getOutputStream().write((line + "\n").getBytes(UTF_8));
  }

  static Optional<String> receive(Socket socket) throws IOException {
    return Optional.ofNullable(
        new BufferedReader(new InputStreamReader(socket.getInputStream(), UTF_8)).readLine());
  }

  @Override
  public String toString() {
    return host + ":" + port;
  }
}
