package dev.tutti.conformance.cluster;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;

/** A ring of which one quarter is busy, and after {@code moveAt} the next one. */
@Model
public class HotSpot {
  static final int CELLS = 32;
  static final int HOT = CELLS / 4;

  @Param long moveAt = 4000;
  @Param boolean kept;
  @Param boolean shortened;
  @Param double expected = 1000;

  @Node
  public static class Cell {
    @Link(delay = "100ps")
    Cell next = this;

    long heard;

    @Handler
    void work(long until) {
      next.hear(Sim.random().nextInt(100));
      if (Sim.now() < until) {
        Sim.schedule(10, () -> work(until));
      }
    }

    @Handler
    void hear(int value) {
      heard = 31 * heard + value;
    }
  }

  @Global(at = "start")
  void build(World world) {
    List<Cell> cells = new ArrayList<>();
    for (int i = 0; i < CELLS; i++) {
      cells.add(world.add(new Cell()));
    }
    for (int i = 0; i < CELLS; i++) {
      cells.get(i).next = cells.get((i + 1) % CELLS);
    }
    for (int i = 0; i < HOT; i++) {
      Sim.after(0, cells.get(i)).work(moveAt);
      Sim.after(moveAt, cells.get(HOT + i)).work(8000);
    }
    world.expectLoad(load -> cells.subList(0, HOT).forEach(cell -> load.work(cell, expected)));
    world.sampleEvery(500);
    if (kept) {
      cells.forEach(world::keepInPlace);
    }
    if (shortened) {
      world.at(1000, () -> cells.forEach(cell -> world.setDelay(cell, cell.next, 0)));
    }
  }
}
