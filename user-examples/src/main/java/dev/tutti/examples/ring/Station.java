package dev.tutti.examples.ring;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Counter;

@Node
class Station {
  static final Counter PASSES = Counter.named("passes");

  @Link(delay = "3us")
  Station next;

  long seen;

  @Handler
  void pass(Token token) {
    seen++;
    PASSES.add(1);
    if (token.hopsLeft() > 0) {
      next.pass(new Token(token.hopsLeft() - 1)); // an event at `next`, 3 us from now
    }
  }
}
