package dev.tutti.benchmarks.pairs.overlay;

import static dev.tutti.benchmarks.pairs.Draws.MILLISECOND;

import dev.tutti.benchmarks.pairs.EventQueue;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** The overlay in plain Java. It takes the number of peers, and the hops of each rumor. */
public final class PlainOverlay {
  private final EventQueue events = new EventQueue();
  private long heard;
  private long checksum;

  private final class Peer {
    final List<Peer> friends = new ArrayList<>();
    final int id;
    final SplittableRandom random;

    Peer(int id) {
      this.id = id;
      random = new SplittableRandom(id);
    }

    void hear(Rumor rumor) {
      heard++;
      if (rumor.visit(id)) {
        long delay = 10 * MILLISECOND + random.nextLong(40 * MILLISECOND);
        Peer next = friends.get(random.nextInt(friends.size()));
        events.after(delay, () -> next.hear(rumor));
      } else {
        checksum += rumor.checksum();
      }
    }
  }

  public static void main(String[] arguments) {
    System.out.println(run(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1])));
  }

  public static String run(int size, int length) {
    return new PlainOverlay().simulate(size, length);
  }

  private String simulate(int size, int length) {
    List<Peer> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(new Peer(i));
    }
    Random wiring = new Random(1);
    for (Peer peer : all) {
      for (int i = 0; i < 8; i++) {
        peer.friends.add(all.get(wiring.nextInt(size)));
      }
      for (int i = 0; i < Rumor.FOR_EACH_PEER; i++) {
        Rumor rumor = new Rumor("topic" + i, length);
        events.after(i, () -> peer.hear(rumor));
      }
    }
    events.runUntil(Long.MAX_VALUE);
    return "result: " + heard + " heard, checksum " + checksum;
  }
}
