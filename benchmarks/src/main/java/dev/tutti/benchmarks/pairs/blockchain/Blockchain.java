package dev.tutti.benchmarks.pairs.blockchain;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.benchmarks.pairs.Draws;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** {@link PlainBlockchain} on Tutti. */
@Model
public final class Blockchain {
  private static final Counter ADOPTED = Counter.named("adopted");
  private static final Counter FORKS = Counter.named("forks");
  private static final Counter AGE = Counter.named("age");

  @Param(help = "miners")
  int size = 6000;

  @Param(help = "the height at which mining ends")
  int length = 100;

  abstract static class Message {
    final Miner from;
    final Block block;

    Message(Miner from, Block block) {
      this.from = from;
      this.block = block;
    }
  }

  static class Announcement extends Message {
    Announcement(Miner from, Block block) {
      super(from, block);
    }
  }

  static class Request extends Message {
    Request(Miner from, Block block) {
      super(from, block);
    }
  }

  static class Delivery extends Message {
    Delivery(Miner from, Block block) {
      super(from, block);
    }
  }

  @Node(delay = Draws.LEAST_LATENCY)
  static class Miner {
    @Link final List<Miner> peers = new ArrayList<>();
    final Set<Block> requested = new HashSet<>();
    final int region;
    final double meanMiningTime;
    final int lastHeight;
    final SplittableRandom random;
    Block tip;
    @Nullable Alarm mining;

    Miner(int id, int miners, Block first, int lastHeight) {
      this.lastHeight = lastHeight;
      random = new SplittableRandom(id);
      region = random.nextInt(Draws.REGIONS);
      meanMiningTime = (double) Block.INTERVAL * miners / (0.5 + random.nextDouble());
      tip = first;
    }

    @Handler
    void mine() {
      if (mining != null) {
        mining.cancel();
      }
      if (tip.height < lastHeight) {
        long delay = Draws.exponential(random, meanMiningTime);
        mining = Sim.schedule(delay, () -> adopt(new Block(tip, Sim.now(), random)));
      }
    }

    @Handler
    void receive(Message message) {
      Block block = message.block;
      if (message instanceof Announcement) {
        if (block.height > tip.height && requested.add(block)) {
          send(message.from, new Request(this, block), 0);
        }
      } else if (message instanceof Request) {
        send(message.from, new Delivery(this, block), block.transferTime());
      } else {
        requested.remove(block);
        if (block.height > tip.height) {
          adopt(block);
        }
      }
    }

    private void adopt(Block block) {
      ADOPTED.add(1);
      FORKS.add(block.follows(tip) ? 0 : 1);
      AGE.add((Sim.now() - block.minted) / Draws.MILLISECOND);
      tip = block;
      mine();
      for (Miner peer : peers) {
        send(peer, new Announcement(this, block), 0);
      }
    }

    private void send(Miner to, Message message, long transferTime) {
      long delay = transferTime + Draws.latency(random, region, to.region);
      Sim.at(Sim.now() + delay, to).receive(message);
    }
  }

  @Global(at = "start")
  void build(World world) {
    Block first = new Block();
    List<Miner> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(world.add(new Miner(i, size, first, length)));
    }
    Random wiring = new Random(1);
    for (int i = 0; i < size; i++) {
      Miner miner = all.get(i);
      for (int j = 0; j < 8; j++) {
        Miner peer = all.get((i + 1 + wiring.nextInt(size - 1)) % size);
        miner.peers.add(peer);
        peer.peers.add(miner);
      }
      Sim.after(0, miner).mine();
    }
  }

  @Global(at = "end")
  void report() {
    System.out.println(
        "result: "
            + ADOPTED.total()
            + " adopted, "
            + FORKS.total()
            + " forks, age "
            + AGE.total()
            + " ms");
  }
}
