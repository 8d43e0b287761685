package dev.tutti.conformance.random;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;

/** A part that only its pending event leads to. It carries a link that its node may have lost. */
class Courier {
  @Link Actor destination;

  Courier(Actor destination) {
    this.destination = destination;
  }

  @Handler
  void deliver(long value) {
    destination.word(value);
  }
}
