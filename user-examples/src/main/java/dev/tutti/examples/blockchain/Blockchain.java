package dev.tutti.examples.blockchain;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Counts the blocks that are mined in vain, because another reached the miners first. */
@Model
class Blockchain {
  @Param(help = "how many miners there are")
  int miners = 200;

  @Param(help = "how many miners each one contacts at the start")
  int contacts = 4;

  @Param(help = "the mean time between blocks", time = true)
  long interval = Time.seconds(10);

  @Param(help = "how long to mine", time = true)
  long duration = Time.hours(1);

  @Global(at = "start")
  void build(World world) {
    List<Miner> all = new ArrayList<>();
    for (int i = 0; i < miners; i++) {
      all.add(world.add(new Miner(i % 2, Time.toSeconds(interval) * miners)));
    }
    Block genesis = new Block(null, all.get(0), 0);
    for (Miner miner : all) {
      List<Miner> chosen = new ArrayList<>();
      while (chosen.size() < contacts) {
        chosen.add(all.get(Sim.random().nextInt(miners)));
      }
      Sim.after(0, miner).start(chosen, genesis);
    }
    world.at(duration, world::stop);
  }

  /** A global event sees the miners themselves, also through a block. */
  @Global(at = "end")
  void report(World world) {
    List<Miner> all = world.nodes(Miner.class);
    Set<Block> orphans = new HashSet<>();
    all.forEach(miner -> orphans.addAll(miner.heardOf));
    int chain = 0;
    for (Block block = all.get(0).tip;
        block != null && block.parent != null;
        block = block.parent) {
      orphans.remove(block);
      block.minter.rewards++;
      chain++;
    }
    world.summarize("chain_blocks", chain);
    world.summarize("orphan_blocks", orphans.size());
  }
}
