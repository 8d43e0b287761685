package dev.tutti.benchmarks.pairs.blockchain;

import dev.tutti.benchmarks.pairs.Draws;
import dev.tutti.benchmarks.pairs.EventQueue;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** The blockchain in plain Java. It takes the number of miners, and the final height. */
public final class PlainBlockchain {
  private final EventQueue events = new EventQueue();
  private long adopted;
  private long forks;
  private long age;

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

  final class Miner {
    final List<Miner> peers = new ArrayList<>();
    final Set<Block> requested = new HashSet<>();
    final int region;
    final double meanMiningTime;
    final int lastHeight;
    final SplittableRandom random;
    Block tip;
    EventQueue.@Nullable Event mining;

    Miner(int id, int miners, Block first, int lastHeight) {
      this.lastHeight = lastHeight;
      random = new SplittableRandom(id);
      region = random.nextInt(Draws.REGIONS);
      meanMiningTime = (double) Block.INTERVAL * miners / (0.5 + random.nextDouble());
      tip = first;
    }

    void mine() {
      if (mining != null) {
        events.cancel(mining);
      }
      if (tip.height < lastHeight) {
        long delay = Draws.exponential(random, meanMiningTime);
        mining = events.after(delay, () -> adopt(new Block(tip, events.now(), random)));
      }
    }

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
      adopted++;
      forks += block.follows(tip) ? 0 : 1;
      age += (events.now() - block.minted) / Draws.MILLISECOND;
      tip = block;
      mine();
      for (Miner peer : peers) {
        send(peer, new Announcement(this, block), 0);
      }
    }

    private void send(Miner to, Message message, long transferTime) {
      long delay = transferTime + Draws.latency(random, region, to.region);
      events.after(delay, () -> to.receive(message));
    }
  }

  public static void main(String[] arguments) {
    System.out.println(run(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1])));
  }

  public static String run(int size, int length) {
    return new PlainBlockchain().simulate(size, length);
  }

  private String simulate(int size, int length) {
    Block first = new Block();
    List<Miner> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(new Miner(i, size, first, length));
    }
    Random wiring = new Random(1);
    for (int i = 0; i < size; i++) {
      Miner miner = all.get(i);
      for (int j = 0; j < 8; j++) {
        Miner peer = all.get((i + 1 + wiring.nextInt(size - 1)) % size);
        miner.peers.add(peer);
        peer.peers.add(miner);
      }
      miner.mine();
    }
    events.runUntil(Long.MAX_VALUE);
    return "result: " + adopted + " adopted, " + forks + " forks, age " + age + " ms";
  }
}
