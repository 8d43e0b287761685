package dev.tutti.examples.replicas.service;

import java.util.List;
import java.util.Optional;

/**
 * Adds entries at a steady pace through whichever replica answers, waits until every replica has
 * them all, and stops the service.
 *
 * <p>Arguments: {@code ENTRIES PAUSE_MILLIS HOST:PORT...}
 */
public final class Writer {
  private Writer() {}

  public static void main(String[] arguments) throws InterruptedException {
    int entries = Integer.parseInt(arguments[0]);
    long pause = Long.parseLong(arguments[1]);
    List<Peer> replicas = Peer.listed(arguments, 2);
    int chosen = 0;
    for (int entry = 1; entry <= entries; entry++) {
      Thread.sleep(pause);
      while (!replicas.get(chosen).ask("ADD entry" + entry).equals(Optional.of("OK"))) {
        chosen = (chosen + 1) % replicas.size();
        System.out.println("entry " + entry + " goes to " + replicas.get(chosen) + " instead");
        Thread.sleep(pause / 10);
      }
    }
    for (Peer replica : replicas) {
      while (!replica.ask("COUNT").equals(Optional.of(Integer.toString(entries)))) {
        Thread.sleep(pause);
      }
      System.out.println(replica + " has all " + entries + " entries");
    }
    replicas.forEach(replica -> replica.ask("STOP"));
  }
}
