package dev.tutti.benchmarks.costs;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Ten tokens go round a ring, while a global event changes one link's delay at each hop. */
@Model(main = "DelayChangesMain")
final class DelayChanges {
  @Param int size = 10_000;
  @Param int hops = 300;
  @Param boolean changes = true;

  private int turn;

  @Node
  static class Station {
    @Link(delay = "1us")
    @Nullable Station next;

    @Handler
    void hop(int left) {
      if (left > 0 && next != null) {
        next.hop(left - 1);
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    List<Station> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(world.add(new Station()));
    }
    for (int i = 0; i < size; i++) {
      all.get(i).next = all.get((i + 1) % size);
    }
    for (int i = 0; i < 10; i++) {
      Sim.after(0, all.get(i * (size / 10))).hop(hops);
    }
    if (changes) {
      world.every(
          Time.micros(1),
          () -> world.setDelay(all.get(0), all.get(1), Time.micros(1) + turn++ % 7));
    }
  }
}
