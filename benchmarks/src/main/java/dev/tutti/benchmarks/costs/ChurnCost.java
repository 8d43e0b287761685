package dev.tutti.benchmarks.costs;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Members that gossip for ten seconds, while some leave and others join. */
@Model(main = "ChurnCostMain")
final class ChurnCost {
  private static final Counter PINGS = Counter.named("pings");
  private static final int[][] LATENCY_MILLIS = {{12, 90}, {90, 20}};

  @Param int size = 10_000;
  @Param int joins = 200;

  private final List<Member> all = new ArrayList<>();

  @Node
  static class Member {
    /** Everyone who ever joined, by id. */
    @Link(delay = "10ms")
    final List<Member> directory;

    final TreeSet<Integer> view = new TreeSet<>();
    final int region;
    boolean up = true;

    Member(List<Member> directory, int region) {
      this.directory = directory;
      this.region = region;
    }

    @Handler
    void round() {
      if (!up) {
        return;
      }
      if (!view.isEmpty()) {
        Member peer = directory.get(new ArrayList<>(view).get(Sim.random().nextInt(view.size())));
        double millis = LATENCY_MILLIS[region][peer.region] * (1 + Sim.random().nextDouble());
        Sim.after(Time.millis(millis - 10), peer).ping(Sim.nodeId(), view.last());
      }
      Sim.after(Time.seconds(1), this).round();
    }

    @Handler
    void ping(int from, int another) {
      if (up) {
        PINGS.add(1);
        view.add(from);
        view.add(another);
        while (view.size() > 8) {
          view.pollFirst();
        }
      }
    }
  }

  private void join(World world) {
    Member member = world.add(new Member(all, all.size() % 2));
    if (!all.isEmpty()) {
      member.view.add(Sim.random().nextInt(all.size()));
    }
    all.add(member);
    Sim.after(Time.millis(Sim.random().nextInt(1000)), member).round();
  }

  @Global(at = "start")
  void build(World world) {
    for (int i = 0; i < size; i++) {
      join(world);
    }
    for (int i = 1; i <= joins; i++) {
      world.at(
          Time.seconds(10) / (joins + 1) * i,
          () -> {
            all.get(Sim.random().nextInt(all.size())).up = false;
            join(world);
          });
    }
    world.at(Time.seconds(10), world::stop);
  }
}
