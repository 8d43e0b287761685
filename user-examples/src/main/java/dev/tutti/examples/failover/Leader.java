package dev.tutti.examples.failover;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import java.util.ArrayList;
import java.util.List;

/** Sends a heartbeat to every follower once a millisecond. */
@Node
class Leader {
  @Link final List<Follower> followers = new ArrayList<>();

  @Handler
  void beat(int beatsLeft) {
    for (Follower follower : followers) {
      follower.hear(beatsLeft == 1);
    }
    if (beatsLeft > 1) {
      Sim.after(Time.millis(1), this).beat(beatsLeft - 1);
    }
  }
}
