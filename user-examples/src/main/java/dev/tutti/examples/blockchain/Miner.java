package dev.tutti.examples.blockchain;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Mines on the longest chain that it knows, and passes new blocks on to its peers. */
@Node(delay = "10ms")
class Miner {
  static final Histogram PROPAGATION = Histogram.named("propagation_seconds");

  private static final int[][] LATENCY_MILLIS = {{12, 90}, {90, 20}};
  private static final long TRANSFER = Time.millis(400);

  @Link final Set<Miner> peers = new LinkedHashSet<>();
  final Set<Block> heardOf = new HashSet<>();
  @Nullable Block tip;
  int rewards;

  private final int region;
  private final double meanSecondsToMine;
  private final Alarm mining = new Alarm(() -> accept(new Block(tip, this, Sim.now())));

  Miner(int region, double meanSecondsToMine) {
    this.region = region;
    this.meanSecondsToMine = meanSecondsToMine;
  }

  @Handler
  void start(List<Miner> contacts, Block genesis) {
    tip = genesis;
    for (Miner contact : contacts) {
      if (contact != this && peers.add(contact)) {
        send(contact, new Message.Hello(this), 0);
      }
    }
    mine();
  }

  @Handler
  void receive(Message message) {
    if (message instanceof Message.Hello) {
      peers.add(message.from());
    } else if (message instanceof Message.Inventory inventory && heardOf.add(inventory.block())) {
      send(message.from(), new Message.Request(this, inventory.block()), 0);
    } else if (message instanceof Message.Request request) {
      send(message.from(), new Message.Delivery(this, request.block()), TRANSFER);
    } else if (message instanceof Message.Delivery delivery) {
      PROPAGATION.add(Time.toSeconds(Sim.now() - delivery.block().minedAt));
      accept(delivery.block());
    }
  }

  private void accept(Block block) {
    heardOf.add(block);
    if (tip == null || block.height > tip.height) {
      tip = block;
      mine();
      peers.forEach(peer -> send(peer, new Message.Inventory(this, block), 0));
    }
  }

  /** Setting the alarm again drops the attempt on the old tip. */
  private void mine() {
    mining.set(Time.seconds(meanSecondsToMine * Sim.random().nextExponential()));
  }

  /** A handler may read what never changes in another node, such as its region. */
  private void send(Miner to, Message message, long transfer) {
    Sim.at(Sim.now() + Time.millis(LATENCY_MILLIS[region][to.region]) + transfer, to)
        .receive(message);
  }
}
