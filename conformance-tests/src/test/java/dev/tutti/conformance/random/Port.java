package dev.tutti.conformance.random;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.runtime.Alarm;

/** A part with a handler, a link and an alarm of its own. */
class Port {
  private final Actor owner;
  @Link Actor peer;
  final Alarm alarm = new Alarm(this::expire);

  Port(Actor owner) {
    this.owner = owner;
  }

  @Handler
  void transmit(long value) {
    peer.word(value);
  }

  private void expire() {
    owner.act(11);
  }
}
