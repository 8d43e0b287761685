package dev.tutti.programs.internal.net;

import dev.tutti.net.Payload;
import java.util.ArrayDeque;

/** The datagrams of a host's programs that wait for its link, in the order of their sends. */
final class Outbox {
  record Letter(Mailbox sender, int ownPort, int peer, int port, Payload payload) {}

  private final ArrayDeque<Letter> letters = new ArrayDeque<>();

  void add(Letter letter) {
    letters.add(letter);
  }

  boolean isEmpty() {
    return letters.isEmpty();
  }

  Letter remove() {
    Letter letter = letters.remove();
    letter.sender().departed(letter.payload());
    return letter;
  }
}
