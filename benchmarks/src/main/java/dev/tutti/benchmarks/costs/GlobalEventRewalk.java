package dev.tutti.benchmarks.costs;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;

/** Global events that each send one number, in a model whose nodes hold many objects. */
@Model(main = "GlobalEventRewalkMain")
final class GlobalEventRewalk {
  @Param int size = 500;
  @Param int requests = 100;

  @Param(help = "call the traffic through the interface that a join implements too")
  boolean viaInterface = true;

  private final List<Store> all = new ArrayList<>();

  static class Bucket {
    final TreeMap<Integer, Long> contacts = new TreeMap<>();
  }

  @Node
  static class Store {
    final List<Bucket> buckets = new ArrayList<>();

    @Handler
    void find(int key) {
      buckets.get(key % buckets.size()).contacts.put(key, Sim.now());
    }
  }

  interface Control {
    void execute();
  }

  class Traffic implements Control {
    @Override
    public void execute() {
      Sim.after(0, all.get(Sim.random().nextInt(size))).find(7);
    }
  }

  class Join implements Control {
    final World world;

    Join(World world) {
      this.world = world;
    }

    @Override
    public void execute() {
      join(world);
    }
  }

  private void join(World world) {
    Store store = world.add(new Store());
    for (int i = 0; i < 160; i++) {
      store.buckets.add(new Bucket());
    }
    all.add(store);
  }

  private static void schedule(World world, long time, Control control) {
    world.at(time, control::execute);
  }

  @Global(at = "start")
  void build(World world) {
    for (int i = 0; i < size; i++) {
      join(world);
    }
    Traffic traffic = new Traffic();
    for (int request = 1; request <= requests; request++) {
      if (viaInterface) {
        schedule(world, Time.seconds(request), traffic);
      } else {
        world.at(Time.seconds(request), traffic::execute);
      }
    }
    schedule(world, Time.millis(1500), new Join(world));
  }
}
