package dev.tutti.examples.queue;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Sim;

/** Sends customers to a till at random times. */
@Node
class Door {
  @Link(delay = "1ms")
  Till till;

  private final long meanGap;

  Door(Till till, long meanGap) {
    this.till = till;
    this.meanGap = meanGap;
  }

  @Handler
  void admit(int customersLeft) {
    till.join();
    if (customersLeft > 1) {
      long gap = (long) (Sim.random().nextExponential() * (double) meanGap);
      Sim.after(gap, this).admit(customersLeft - 1);
    }
  }
}
