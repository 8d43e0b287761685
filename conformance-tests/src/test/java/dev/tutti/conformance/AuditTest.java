package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiConsumer;
import java.util.function.IntSupplier;
import org.junit.jupiter.api.Test;

/** What the audit of the nodes' objects refuses, and what it lets pass. */
class AuditTest {
  record Config(int size, List<String> names, Object table) {}

  @Model(main = "CapturedModelMain")
  static class CapturedModel {
    int size;

    @Global(at = "start")
    void start(World world) {
      world.add(new Holder()).anything = (IntSupplier) () -> size;
    }
  }

  @Model(main = "HeldModelMain")
  static class HeldModel {
    final List<Holder> all = new ArrayList<>();
    List<Integer> firstLog;

    @Global(at = "start")
    void start(World world) {
      all.add(world.add(new Holder()));
      all.add(world.add(new Holder()));
      all.get(1).anything = this;
    }

    @Global(at = "5ps")
    void alias() {
      firstLog = all.get(0).log;
    }
  }

  @Test
  void namesBothPathsToASharedList() {
    refuses(
        (a, b) -> b.log = a.stats.list,
        "[SharedState] Holder 0.stats.list and Holder 1.log are the same ArrayList");
  }

  @Test
  void reportsSeveralFaultsAtOnce() {
    refuses(
        (a, b) -> {
          b.tally = a.tally;
          a.random = new Random(1);
          b.random = a.random;
          b.anything = a.alarm;
          a.anything = b;
        },
        "Holder 0.tally and Holder 1.tally are the same Tally, and handlers write its field `count`",
        "Holder 0.random and Holder 1.random",
        "Holder 0.alarm and Holder 1.anything",
        "[UnlinkedNode] Holder 0.anything is Holder 1");
  }

  @Test
  void aChangeOnEitherPathCountsAtAnyDepth() {
    int[] bin = {0};
    refuses(
        (a, b) -> {
          a.anything = Optional.of(List.of(bin));
          b.bins.put("a", bin);
        },
        "Holder 0.anything.get()[0] and Holder 1.bins[a]");
    refuses((a, b) -> b.stats = a.stats, "Holder 0.stats.list and Holder 1.stats.list");
  }

  @Test
  void refusesWhatANodeSharesWithAGlobalFieldOrAStatic() {
    refuses((a, b) -> a.settings = a.log, "Holder 0.log and Holder 0.settings");
    refuses((a, b) -> b.log = Holder.READ_BY_HANDLERS, "Holder 1.log and Holder.READ_BY_HANDLERS");
  }

  @Test
  void refusesASharedListOfLinksThatHandlersChange() {
    refuses(
        (a, b) -> {
          a.peers.addAll(List.of(a, b));
          b.peers = a.peers;
        },
        "Holder 0.peers and Holder 1.peers");
  }

  @Test
  void seesThroughViews() {
    String log = "Holder 0.log and Holder 1.anything{behind the view}";
    refuses((a, b) -> b.anything = Collections.unmodifiableList(a.log), log);
    refuses(
        (a, b) -> b.anything = Collections.unmodifiableList(Collections.synchronizedList(a.log)),
        log);
    List<Integer> backing = new ArrayList<>(List.of(1, 2, 3));
    refuses(
        (a, b) -> {
          a.log = backing;
          b.anything = backing.subList(1, 2);
        },
        log);
    assertThat(backing).containsExactly(1, 2, 3);
    refuses((a, b) -> b.anything = a.bins.keySet(), "Holder 0.bins and Holder 1.anything");
    refuses(
        (a, b) -> {
          a.slots = new Integer[] {0};
          b.anything = Arrays.asList(a.slots);
        },
        "Holder 0.slots and Holder 1.anything");
  }

  @Test
  void refusesOtherNodesOutsideLinks() {
    refuses((a, b) -> a.anything = List.of(a, b), "Holder 0.anything[1] is Holder 1");
    refuses((a, b) -> a.anything = Map.of(b, 1), "Holder 0.anything{a key} is Holder 1");
    refuses((a, b) -> a.anything = new Holder(), "a Holder that was never given to world.add");
    refuses((a, b) -> b.anything = partOf(a), "Holder 1.anything.home is Holder 0");
    refuses(
        (a, b) -> {
          a.anything = partOf(a);
          b.anything = a.anything;
        },
        "Holder 1.anything.home is Holder 0");
  }

  @Test
  void refusesLambdasThatCapturedAnotherNodeOrTheModel() {
    refuses(
        (a, b) -> a.anything = (IntSupplier) () -> b.tally.count,
        "Holder 0.anything{captured by a lambda in AuditTest} is Holder 1");
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(CapturedModel.class))
        .hasMessageContaining("is the model CapturedModel");
  }

  @OnEveryKernel
  void auditsAgainAfterAGlobalEvent(Kernel kernel) {
    assertThatThrownBy(() -> kernel.run(HeldModel.class))
        .hasMessageContainingAll("at 5ps", "Holder 0.log and Holder 1.anything.firstLog");
  }

  @Test
  void acceptsWhatNoHandlerChanges() {
    accepts(
        (a, b) -> {
          Config config = new Config(1, new ArrayList<>(List.of("x")), new int[9]);
          a.anything =
              List.of(config, Counter.named("c"), System.out, Kernel.SEQUENTIAL, partOf(a));
          b.anything =
              List.of(config, Counter.named("c"), System.out, Kernel.SEQUENTIAL, partOf(b));
          a.random = Sim.random();
          b.random = Sim.random();
          b.slots = a.slots;
          a.settings = new ArrayList<>(List.of(1));
          b.settings = a.settings;
          a.log = Holder.FOR_SET_UP;
        });
  }

  @Test
  void aWaiverCoversOnlyItsOwnCheck() {
    accepts((a, b) -> b.excused = a.log);
    refuses((a, b) -> b.excused = a, "[UnlinkedNode] Holder 1.excused is Holder 0");
  }

  private static Holder.Part partOf(Holder home) {
    Holder.Part part = new Holder.Part();
    part.home = home;
    return part;
  }

  private static void accepts(BiConsumer<Holder, Holder> prepare) {
    assertThat(
            Kernel.ONE_THREAD
                .run(world -> prepare.accept(world.add(new Holder()), world.add(new Holder())))
                .nodes(Holder.class))
        .hasSize(2);
  }

  private static void refuses(BiConsumer<Holder, Holder> prepare, String... parts) {
    assertThatThrownBy(() -> accepts(prepare))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll(parts);
  }
}
