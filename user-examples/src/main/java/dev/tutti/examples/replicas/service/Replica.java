package dev.tutti.examples.replicas.service;

import java.io.IOException;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.TimeUnit;

/**
 * Holds a set of entries that only grows. An entry is acknowledged once a majority has it, and a
 * timer brings the others up to date.
 *
 * <p>Arguments: {@code SYNC_MILLIS OWN_HOST:PORT PEER_HOST:PORT...}
 */
public final class Replica {
  private final ServerSocket listener;
  private final List<Peer> peers;
  private final Set<String> entries = new TreeSet<>();
  private final Set<Peer> lost = new HashSet<>();

  private Replica(ServerSocket listener, List<Peer> peers) {
    this.listener = listener;
    this.peers = peers;
  }

  public static void main(String[] arguments) throws IOException {
    List<Peer> all = Peer.listed(arguments, 1);
    try (ServerSocket listener = new ServerSocket()) {
      listener.bind(all.get(0).address());
      new Replica(listener, all.subList(1, all.size())).serve(Long.parseLong(arguments[0]));
    }
  }

  private void serve(long syncMillis) throws IOException {
    ExecutorService workers = Executors.newCachedThreadPool();
    ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
    ScheduledFuture<?> syncing =
        timer.scheduleWithFixedDelay(this::spread, syncMillis, syncMillis, TimeUnit.MILLISECONDS);
    try {
      while (true) {
        Socket socket = listener.accept();
        workers.execute(() -> answer(socket));
      }
    } catch (IOException e) {
      if (!listener.isClosed()) {
        throw e;
      }
    } finally {
      syncing.cancel(false);
      timer.shutdown();
      workers.shutdown();
    }
  }

  private void answer(Socket socket) {
    try (socket) {
      socket.setSoTimeout(Peer.TIMEOUT_MILLIS);
      List<String> words = List.of(Peer.receive(socket).orElse("").split(" ", -1));
      List<String> given = words.subList(1, words.size());
      switch (words.get(0)) {
        case "ADD" -> {
          merge(given);
          Peer.send(socket, 2 * spread() > peers.size() + 1 ? "OK" : "NO MAJORITY");
        }
        case "MERGE" -> Peer.send(socket, Integer.toString(merge(given)));
        case "COUNT" -> Peer.send(socket, Integer.toString(merge(List.of())));
        case "STOP" -> listener.close();
        default -> Peer.send(socket, "UNKNOWN");
      }
    } catch (IOException e) {
      System.out.println("dropped a request: " + e.getMessage());
    }
  }

  /** Sends the entries to every peer, and returns how many replicas now have them. */
  private int spread() {
    String request = mergeRequest();
    int holders = 1;
    for (Peer peer : peers) {
      Optional<String> answer = peer.ask(request);
      noteContact(peer, answer.isPresent());
      holders += answer.isPresent() ? 1 : 0;
    }
    return holders;
  }

  private synchronized int merge(List<String> more) {
    entries.addAll(more);
    return entries.size();
  }

  private synchronized String mergeRequest() {
    return ("MERGE " + String.join(" ", entries)).strip();
  }

  private synchronized void noteContact(Peer peer, boolean reached) {
    if (reached ? lost.remove(peer) : lost.add(peer)) {
      System.out.println((reached ? "found " : "lost ") + peer);
    }
  }
}
