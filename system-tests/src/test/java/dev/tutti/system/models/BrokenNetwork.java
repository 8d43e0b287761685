package dev.tutti.system.models;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.net.Scenario;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;

/** The network scenario, with a node beside it that goes wrong after 1 ms. */
@Model(main = "BrokenNetworkMain")
class BrokenNetwork extends Scenario {
  @Param Mishap mishap = Mishap.NONE;

  @Global(at = "1ms")
  void addTrouble(World world) {
    Walker walker = world.add(new Walker(mishap));
    walker.peer = walker;
    Sim.after(0, walker).step(10);
  }
}
