package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Counts how often the runtime looks into the nodes' state. */
class WalkCostTest {
  static class Watched extends ArrayList<Object> {
    private static final long serialVersionUID = 1L;
    int walks;

    @Override
    public Iterator<Object> iterator() {
      walks++;
      return super.iterator();
    }

    @Override
    public void forEach(Consumer<? super Object> action) {
      walks++;
      super.forEach(action);
    }
  }

  @Node
  static class Ticker {
    Object table;

    @Handler
    void tick(int left) {
      Sim.requestGlobal(world -> System.out.println("requested"));
      if (left > 1) {
        Sim.after(1_000_000_000, this).tick(left - 1);
      }
    }
  }

  @Model(main = "ProgressMain")
  static class Progress {
    @Param int size = 2;
    @Param int ticks = 1;
    @Param boolean loud;
    final Watched table = new Watched();

    @Global(at = "start")
    void start(World world) {
      for (int i = 0; i < size; i++) {
        world.add(new Ticker()).table = table;
      }
      Ticker first = world.nodes(Ticker.class).get(0);
      Sim.after(0, first).tick(ticks);
      world.every(1_000_000_000, () -> System.out.println("every"));
      for (int i = 0; i < ticks; i++) {
        world.at(i, () -> System.out.println("at"));
      }
      if (loud) {
        world.at(7, () -> Stream.of(first).parallel().forEach(each -> each.table = new Object[0]));
      }
    }

    @Global(every = "1ms")
    void report() {
      System.out.println("method");
    }
  }

  @Test
  void quietEventsWalkNothing() {
    Result<Progress> many = Kernel.ONE_THREAD.run(Progress.class, "--ticks", "20");
    for (String kind : new String[] {"requested", "every", "at", "method"}) {
      assertThat(many.output().lines().filter(kind::equals)).hasSize(20);
    }
    assertThat(many.model().table.walks).isPositive().isEqualTo(walks());
    assertThat(walks("--loud")).isGreaterThan(walks());
  }

  private static int walks(String... options) {
    return Kernel.ONE_THREAD.run(Progress.class, options).model().table.walks;
  }

  @Test
  void aSharedTableIsWalkedNoMoreOftenForMoreNodes() {
    assertThat(walksOfTableSharedBy(500)).isPositive().isEqualTo(walksOfTableSharedBy(3));
  }

  private static int walksOfTableSharedBy(int count) {
    Watched table = new Watched();
    Kernel.ONE_THREAD.run(
        world -> {
          for (int i = 0; i < count; i++) {
            world.add(new Ticker()).table = table;
          }
        });
    return table.walks;
  }

  @Test
  void aSharedListOfPeersIsWalkedNoMoreOftenForMoreNodes() {
    assertThat(walksOfPeersSharedBy(500)).isPositive().isEqualTo(walksOfPeersSharedBy(3));
  }

  @Node
  static class Peer {
    @Link(delay = "1ns")
    List<Peer> peers;
  }

  @SuppressWarnings("unchecked") // It is given only peers.
  private static int walksOfPeersSharedBy(int count) {
    Watched peers = new Watched();
    Kernel.ONE_THREAD.run(
        world -> {
          for (int i = 0; i < count; i++) {
            Peer peer = world.add(new Peer());
            peers.add(world.link(peer, peer, 5));
            peer.peers = (List<Peer>) (List<?>) peers;
          }
        });
    return peers.walks;
  }
}
