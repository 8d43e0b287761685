package dev.tutti.conformance.touch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Simulation;
import dev.tutti.runtime.World;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Whether or not a global event has a node opened, its handlers find what plain Java would give.
 */
class UntouchedTest {
  @Node
  static class Hub {
    @Link(delay = "1ns")
    List<Hub> peers = new ArrayList<>();

    @Link(delay = "1ns")
    Collection<Hub> directory = List.of();

    @Link(delay = "1ns")
    final Map<Integer, Hub> byPort = new HashMap<>();

    @Link(delay = "1ns")
    Set<Hub> chosen;

    @Link Hub twin;

    long[] weights;
    int count;

    @Handler
    void learn() {
      chosen = new HashSet<>(peers);
      for (int port : new int[] {17, 2}) {
        byPort.put(port, peers.get(0));
      }
      for (int port = 100; port < 140; port++) {
        byPort.put(port, peers.get(0));
      }
      byPort.keySet().removeIf(port -> port >= 100);
      List<Hub> kept = peers;
      Set<Hub> keptSet = chosen;
      Sim.schedule(
          25,
          () -> {
            kept.remove(0);
            keptSet.clear();
            System.out.printf(
                "%d %d %s %d %d%n",
                peers.size(), chosen.size(), byPort.keySet(), directory.size(), count);
          });
    }
  }

  @Model(main = "UntouchedMain")
  static class Hubs {
    @Param boolean whole;
    @Param boolean ofMap;

    final Canary canary = new Canary();
    final List<Hub> all = new ArrayList<>();
    final Map<Integer, Hub> byId = new TreeMap<>();

    @Global(at = "start")
    void start(World world) {
      world.add(canary);
      Hub first = join(world);
      first.directory = ofMap ? byId.values() : Collections.unmodifiableList(all);
      first.peers.addAll(List.of(join(world), join(world), join(world)));
      all.get(1).twin = world.link(all.get(1), first, 5);
      Sim.after(0, first).learn();
      for (int time : new int[] {10, 20}) {
        world.at(time, () -> change(world));
      }
    }

    private void change(World world) {
      if (whole) {
        canary.forceFullWalk();
      }
      join(world);
      all.get(0).count += 1;
      all.get(1).twin.count += 10;
    }

    private Hub join(World world) {
      Hub hub = world.add(new Hub());
      all.add(hub);
      byId.put(all.size(), hub);
      return hub;
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"--threads 1", "--whole", "--of-map", "--of-map --whole"})
  void containersViewsAndLinksActAsInPlainJava(String options) {
    assertThat(Simulation.run(Hubs.class, options.split(" ")).output())
        .isEqualToIgnoringNewLines("2 0 [2, 17] 6 22");
  }

  @Node
  static class Twins {
    @Link(delay = "1ns")
    List<Twins> near = new ArrayList<>();

    @Link(delay = "5ns")
    List<Twins> far;

    @Handler
    void alias() {
      far = near;
      Sim.schedule(20, () -> List.of(near, far).forEach(peers -> peers.get(0).ring()));
    }

    @Handler
    void ring() {
      System.out.print(Sim.now() + " ");
    }
  }

  @Model(main = "TwinsMain")
  static class Aliases {
    @Param boolean whole;

    final Canary canary = new Canary();

    @Global(at = "start")
    void start(World world) {
      world.add(canary);
      Twins first = world.add(new Twins());
      first.near.add(world.add(new Twins()));
      Sim.after(0, first).alias();
      if (whole) {
        world.at(10, canary::forceFullWalk);
      }
    }
  }

  @Test
  void aContainerThatHandlersHavePutInTwoFieldsStaysOne() {
    assertThat(Simulation.run(Aliases.class, "--whole").output())
        .isEqualTo(Simulation.run(Aliases.class).output())
        .isEqualTo("1020 1020 ");
  }

  @Model(main = "EpochsMain")
  static class Epochs {
    final Canary canary = new Canary();
    final SplittableRandom random = new SplittableRandom(1);
    Hub hub;
    WeakReference<long[]> first;
    boolean isFirstGone;

    @Global(at = "start")
    void start(World world) {
      world.add(canary);
      hub = world.add(new Hub());
      hub.weights = new long[1];
      first = new WeakReference<>(hub.weights);
      for (int time = 1; time <= 1000; time++) {
        world.at(time, () -> hub.weights = new long[] {random.nextLong()});
      }
      world.at(
          2000,
          () -> {
            System.gc();
            isFirstGone = first.get() == null;
          });
    }
  }

  @Test
  void whatEventsReplaceIsLetGoOf() {
    Result<Epochs> result = Simulation.run(Epochs.class);

    assertThat(result.model().isFirstGone).isTrue();
    assertThat(result.model().canary.laterAudits()).isBetween(1, 10);
  }
}
