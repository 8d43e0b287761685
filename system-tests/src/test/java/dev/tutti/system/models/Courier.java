package dev.tutti.system.models;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Table;

/** Passes a count on, and leaves a line and a row now and then. */
@Node
class Courier {
  static final Table<Step> LEGS = Table.named("legs", Step.class);

  @Link(delay = "1us")
  Courier next;

  @Handler
  void carry(int count) {
    if (count % 7 == 0) {
      LEGS.add(new Step(count));
      System.out.println("leg " + count);
    }
    next.carry(count + 1);
  }
}
