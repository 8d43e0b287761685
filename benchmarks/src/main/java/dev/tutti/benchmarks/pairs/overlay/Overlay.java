package dev.tutti.benchmarks.pairs.overlay;

import static dev.tutti.benchmarks.pairs.Draws.MILLISECOND;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** {@link PlainOverlay} on Tutti. */
@Model
public final class Overlay {
  private static final Counter HEARD = Counter.named("heard");
  private static final Counter CHECKSUM = Counter.named("checksum");

  @Param(help = "peers")
  int size = 10_000;

  @Param(help = "hops of each rumor")
  int length = 100;

  @Node
  static class Peer {
    @Link(delay = "10ms")
    final List<Peer> friends = new ArrayList<>();

    final int id;
    final SplittableRandom random;

    Peer(int id) {
      this.id = id;
      random = new SplittableRandom(id);
    }

    @Handler
    void hear(Rumor rumor) {
      HEARD.add(1);
      if (rumor.visit(id)) {
        long delay = random.nextLong(40 * MILLISECOND);
        Sim.after(delay, friends.get(random.nextInt(friends.size()))).hear(rumor);
      } else {
        CHECKSUM.add(rumor.checksum());
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    List<Peer> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(world.add(new Peer(i)));
    }
    Random wiring = new Random(1);
    for (Peer peer : all) {
      for (int i = 0; i < 8; i++) {
        peer.friends.add(all.get(wiring.nextInt(size)));
      }
      for (int i = 0; i < Rumor.FOR_EACH_PEER; i++) {
        Sim.after(i, peer).hear(new Rumor("topic" + i, length));
      }
    }
  }

  @Global(at = "end")
  void report() {
    System.out.println("result: " + HEARD.total() + " heard, checksum " + CHECKSUM.total());
  }
}
