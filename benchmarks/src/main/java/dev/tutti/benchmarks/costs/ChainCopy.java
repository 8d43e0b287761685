package dev.tutti.benchmarks.costs;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import org.jspecify.annotations.Nullable;

/** Two miners send each other the tip of a chain that nothing changes. */
@Model(main = "ChainCopyMain")
final class ChainCopy {
  @Param int height = 1000;
  @Param int sends = 20_000;

  static class Block {
    final @Nullable Block parent;
    final int height;

    Block(@Nullable Block parent, int height) {
      this.parent = parent;
      this.height = height;
    }
  }

  @Node
  static class Miner {
    @Link(delay = "1ms")
    @Nullable Miner other;

    int height;

    @Handler
    void take(Block tip, int left) {
      height = tip.height;
      if (left > 0 && other != null) {
        other.take(tip, left - 1);
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    Miner first = world.add(new Miner());
    first.other = world.add(new Miner());
    first.other.other = first;
    Block tip = new Block(null, 0);
    while (tip.height + 1 < height) {
      tip = new Block(tip, tip.height + 1);
    }
    Sim.after(0, first).take(tip, sends);
  }
}
