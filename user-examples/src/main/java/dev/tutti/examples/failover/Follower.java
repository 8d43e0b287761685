package dev.tutti.examples.failover;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;

/** Suspects the leader after a silence, until it hears from it again. */
@Node
class Follower {
  static final Counter HEARD = Counter.named("heard");
  static final Table<Verdict> VERDICTS = Table.named("verdicts", Verdict.class);

  private final Alarm silence = new Alarm(() -> decide(false));
  private final long timeout;
  private boolean leaderAlive = true;

  Follower(long timeout) {
    this.timeout = timeout;
  }

  @Handler
  void hear(boolean last) {
    HEARD.add(1);
    if (!leaderAlive) {
      decide(true);
    }
    if (last) {
      silence.cancel();
    } else {
      silence.set(timeout); // replaces the time set before
    }
  }

  private void decide(boolean alive) {
    leaderAlive = alive;
    VERDICTS.add(new Verdict(Sim.now(), Sim.nodeId(), alive));
  }
}
