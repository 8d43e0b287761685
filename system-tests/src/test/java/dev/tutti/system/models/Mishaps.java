package dev.tutti.system.models;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.concurrent.locks.LockSupport;

/** Goes wrong in the chosen way, after it has made some results. */
@Model(main = "MishapsMain")
class Mishaps {
  @Param Mishap mishap = Mishap.NONE;

  @Global(at = "start")
  void build(World world) {
    Walker left = world.add(new Walker(mishap));
    Walker right = world.add(new Walker(mishap));
    left.peer = right;
    right.peer = left;
    Sim.after(0, left).step(1);
    if (mishap == Mishap.EXIT_AT_FINISH) {
      world.onFinish(() -> System.exit(7));
    }
    world.onFinish(() -> world.summarize("steps_taken", Walker.STEPS.total()));
  }

  @Global(at = "end")
  void end() {
    if (mishap == Mishap.EXIT_AT_END) {
      System.exit(7);
    } else if (mishap == Mishap.LOOP_AT_END) {
      System.err.println("trouble");
      while (true) {
        LockSupport.park();
      }
    }
  }
}
