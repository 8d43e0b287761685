package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Links in sets, queues, the keys of maps and records. */
class LinkKeysTest {
  static class Ranked extends Probe {
    final int rank;

    Ranked(int rank) {
      this.rank = rank;
    }
  }

  record Contact(int port, @Link Ranked peer) {}

  record Wire(@Link(delay = "7ps") Ranked peer) {}

  static class Tally {
    int count;

    @Link(delay = "9ps")
    Probe auditor;
  }

  @Node
  static class Keeper {
    @Link(delay = "3ps")
    Ranked next;

    @Link(delay = "3ps")
    Ranked previous;

    @Link(delay = "3ps")
    Set<Ranked> peers = new HashSet<>();

    @Link Deque<Ranked> waiting = new ArrayDeque<>();
    @Link Map<Ranked, Tally> tallies = new HashMap<>();
    @Link Map<Ranked, List<String>> notes = new LinkedHashMap<>();

    @Link(delay = "3ps")
    TreeSet<Ranked> sorted = new TreeSet<>(Comparator.comparingInt(peer -> -peer.rank));

    @Link TreeMap<Ranked, Integer> byId = new TreeMap<>(Comparator.comparingInt(Sim::nodeId));

    @Link(delay = "3ps")
    PriorityQueue<Ranked> heap = new PriorityQueue<>(Comparator.comparingInt(peer -> peer.rank));

    @Link(delay = "5ps")
    Ranked slow;

    Map<Contact, String> names = new HashMap<>();
    Set<Contact> contacts = Set.of();
    Wire wire;
    final List<Object> seen = new ArrayList<>();

    @Handler
    void listPeers() {
      peers.forEach(peer -> seen.add(peer.rank));
    }

    @Handler
    void lookUp() {
      seen.add(peers.contains(next) && peers.contains(previous) && waiting.contains(next));
      seen.add(++tallies.get(previous).count);
      tallies.get(next).auditor.hear("audit");
      waiting.peek().hear("waiting");
    }

    @Handler
    void listInOrder() {
      sorted.add(next);
      sorted.forEach(peer -> seen.add(peer.rank));
      heap.add(next);
      while (!heap.isEmpty()) {
        seen.add(heap.poll().rank);
      }
    }

    @Handler
    void countById() {
      for (Ranked peer : peers) {
        seen.add(byId.merge(peer, 1, Integer::sum));
      }
    }

    @Handler
    void lookUpRecords() {
      seen.add(names.get(new Contact(1, next)));
      seen.add(contacts.contains(new Contact(1, next)));
    }

    @Handler
    void useWire() {
      wire.peer().hear("wire");
    }

    @Handler
    void noteBoth() {
      notes.computeIfAbsent(next, unused -> new ArrayList<>()).add("next");
      notes.computeIfAbsent(slow, unused -> new ArrayList<>()).add("slow");
      seen.add(notes.values().toString());
    }
  }

  private static List<Ranked> ranked(World world, int count) {
    return IntStream.range(0, count).mapToObj(i -> world.add(new Ranked(i))).toList();
  }

  private static List<Object> seen(Result<?> result) {
    return result.nodes(Keeper.class).get(0).seen;
  }

  @OnEveryKernel
  void hashSetsAreWalkedByNodeId(Kernel kernel) {
    for (boolean immutable : new boolean[] {false, true}) {
      Result<?> result =
          kernel.run(
              world -> {
                List<Ranked> all = ranked(world, 40);
                Keeper keeper = world.add(new Keeper());
                Set<Ranked> stored = immutable ? Set.copyOf(all) : new HashSet<>(all);
                keeper.peers = stored;
                world.at(50, () -> keeper.seen.add(keeper.peers == stored));
                Sim.after(100, keeper).listPeers();
              });
      assertThat(seen(result).get(0)).isEqualTo(true);
      assertThat(seen(result).subList(1, 41)).isEqualTo(IntStream.range(0, 40).boxed().toList());
    }
  }

  @OnEveryKernel
  void aKeyIsFoundByTheLinkInAnotherField(Kernel kernel) {
    for (boolean ownDelay : new boolean[] {false, true}) {
      Tally tally = new Tally();
      Result<?> result =
          kernel.run(
              world -> {
                Ranked target = ranked(world, 1).get(0);
                Keeper keeper = world.add(new Keeper());
                keeper.next = ownDelay ? world.link(keeper, target, 3) : target;
                keeper.previous = keeper.next;
                keeper.peers.add(target);
                keeper.waiting.add(target);
                keeper.tallies.put(target, tally);
                tally.auditor = world.add(new Probe());
                Sim.after(0, keeper).lookUp();
                world.at(50, () -> keeper.seen.add(keeper.tallies.get(target) == tally));
                Sim.after(100, keeper).lookUp();
              });
      assertThat(seen(result)).containsExactly(true, 1, true, true, 2);
      assertThat(heardBy(result, 0)).containsExactly("waiting@3", "waiting@103");
      assertThat(heardBy(result, 1)).containsExactly("audit@9", "audit@109");
    }
  }

  @OnEveryKernel
  void sortedContainersKeepTheirOrder(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Ranked> all = ranked(world, 4);
              Keeper keeper = world.add(new Keeper());
              keeper.next = all.get(2);
              for (int i : new int[] {3, 0, 1}) {
                keeper.sorted.add(all.get(i));
                keeper.heap.add(all.get(i));
              }
              Sim.after(0, keeper).listInOrder();
            });
    assertThat(seen(result)).containsExactly(3, 2, 1, 0, 0, 1, 2, 3);
  }

  @OnEveryKernel
  void aComparatorThatOnlyHandlersCanRunSurvivesAGlobalEvent(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Ranked> all = ranked(world, 2);
              Keeper keeper = world.add(new Keeper());
              keeper.peers.addAll(all);
              Sim.after(0, keeper).countById();
              world.at(50, () -> keeper.seen.add(keeper.byId.firstKey() == all.get(0)));
              Sim.after(100, keeper).countById();
            });
    assertThat(seen(result)).containsExactly(1, 1, true, 2, 2);
  }

  @OnEveryKernel
  void aRecordWithALinkIsAKeyInHandlersAndInGlobalEvents(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Ranked> all = ranked(world, 20);
              Keeper keeper = world.add(new Keeper());
              keeper.next = all.get(7);
              all.forEach(peer -> keeper.names.put(new Contact(1, peer), "n" + peer.rank));
              keeper.contacts = Set.copyOf(keeper.names.keySet());
              Sim.after(0, keeper).lookUpRecords();
              world.at(50, () -> keeper.seen.add(keeper.names.get(new Contact(1, all.get(9)))));
              Sim.after(100, keeper).lookUpRecords();
            });
    assertThat(seen(result)).containsExactly("n7", true, "n9", "n7", true);
  }

  @OnEveryKernel
  void nodesMayShareARecordWithALink(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Wire wire = new Wire(ranked(world, 1).get(0));
              for (int i = 0; i < 3; i++) {
                Keeper keeper = world.add(new Keeper());
                keeper.wire = wire;
                Sim.after(i, keeper).useWire();
              }
            });
    assertThat(heardBy(result, 0)).containsExactly("wire@7", "wire@8", "wire@9");
  }

  @OnEveryKernel
  void twoLinksToOneNodeStayTwoKeys(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Ranked target = ranked(world, 1).get(0);
              Keeper keeper = world.add(new Keeper());
              keeper.next = target;
              keeper.slow = target;
              Sim.after(0, keeper).noteBoth();
              world.at(50, () -> keeper.seen.add(keeper.notes.size()));
              Sim.after(100, keeper).noteBoth();
            });
    assertThat(seen(result)).containsExactly("[[next], [slow]]", 2, "[[next, next], [slow, slow]]");
  }

  @Test
  void aKeyWithASecondLinkIsWarnedOfOnce() {
    PrintStream errors = System.err;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setErr(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Kernel.ONE_THREAD.run(
          world -> {
            Ranked target = ranked(world, 1).get(0);
            Keeper keeper = world.add(new Keeper());
            keeper.slow = target;
            keeper.peers.add(target);
            world.at(50, () -> keeper.peers.add(target));
          });
    } finally {
      System.setErr(errors);
    }
    assertThat(printed.toString(StandardCharsets.UTF_8))
        .containsOnlyOnce(
            "Keeper 1 has two links to Ranked 0: one of 3ps in Keeper.peers, and one of 5ps in"
                + " Keeper.slow");
  }

  @Test
  void valuesThatHandlersChangeCannotBeShared() {
    assertThatThrownBy(
            () ->
                Kernel.ONE_THREAD.run(
                    world -> {
                      Ranked target = ranked(world, 1).get(0);
                      List<String> shared = new ArrayList<>();
                      world.add(new Keeper()).notes.put(target, shared);
                      world.add(new Keeper()).notes.put(target, shared);
                    }))
        .hasMessageContaining("SharedState");
  }
}
