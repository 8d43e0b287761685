package dev.tutti.examples.failover;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;

/** A failure detector. One link is cut, and comes back slower than it was. */
@Model
class Failover {
  @Param(help = "the silence after which a follower suspects the leader", time = true)
  long timeout = Time.millis(3);

  @Global(at = "start")
  void build(World world) {
    Leader leader = world.add(new Leader());
    for (int i = 1; i <= 3; i++) {
      Follower follower = world.add(new Follower(timeout));
      leader.followers.add(world.link(leader, follower, Time.micros(100L * i)));
    }
    Sim.after(0, leader).beat(30);
  }

  @Global(at = "10ms")
  void cut(World world) {
    Leader leader = world.nodes(Leader.class).get(0);
    Follower link = leader.followers.get(0);
    world.takeDown(leader, link);
    world.at(
        Time.millis(20),
        () -> {
          world.setDelay(leader, link, Time.micros(500));
          world.bringUp(leader, link);
        });
  }

  @Global(at = "end")
  void report() {
    for (Verdict verdict : Follower.VERDICTS.rows()) {
      System.out.println(
          Time.format(verdict.timePs())
              + ": follower "
              + verdict.follower()
              + (verdict.leaderAlive() ? " trusts" : " suspects")
              + " the leader");
    }
  }
}
