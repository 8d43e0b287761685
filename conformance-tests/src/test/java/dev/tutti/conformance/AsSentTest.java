package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A receiver sees a message as it was sent, however the sender goes on to change it. */
class AsSentTest {
  /** Each way has a class of its own, since the verdict is for a class. */
  interface Note {
    Object value();
  }

  static class OfToArray implements Note {
    Integer[] slots;

    @Override
    public Object value() {
      return slots[0];
    }
  }

  static class OfBuffer implements Note {
    byte[] bytes;

    @Override
    public Object value() {
      return bytes[0];
    }
  }

  static class OfStage implements Note {
    final String label = "not flat";
    int number;

    @Override
    public Object value() {
      return number;
    }
  }

  record OfCollector(List<Integer> value) implements Note {}

  record OfLambda(List<Integer> value) implements Note {}

  record OfCallback(List<Integer> value) implements Note {}

  record OfKeys(Set<Integer> value) implements Note {}

  interface Source {
    List<Integer> items();
  }

  static class Nothing implements Source {
    @Override
    public List<Integer> items() {
      return List.of();
    }
  }

  static class Tally {
    int count;
  }

  record Tallies(List<Tally> all) {}

  @Node
  static class Desk {
    static final Object STOP = new Object();

    @Link(delay = "1ms")
    Desk next;

    final Integer[] slots = new Integer[1];
    final ByteBuffer buffer = ByteBuffer.allocate(1);
    final List<Integer> collected = new ArrayList<>();
    final List<Integer> supplied = new ArrayList<>(List.of(1));
    final Map<Integer, List<Integer>> groups = new TreeMap<>();
    final Map<Integer, Tally> tallies = new TreeMap<>(Map.of(1, new Tally()));
    Note last;

    @Handler
    void read(Note note) {
      last = note;
      System.out.println(note.value());
    }

    @Handler
    void sendAndChange() {
      OfToArray first = new OfToArray();
      first.slots = List.of(1).toArray(slots);
      next.read(first);
      slots[0] = 2;
      OfBuffer second = new OfBuffer();
      second.bytes = buffer.put(0, (byte) 1).array();
      next.read(second);
      buffer.put(0, (byte) 2);
      OfStage third = new OfStage();
      IntStream.of(1, 2).peek(i -> third.number = i).forEach(i -> next.read(third));
      next.read(new OfCollector(Stream.of(1).collect(Collectors.toCollection(() -> collected))));
      collected.set(0, 2);
      Source source = Sim.now() < 0 ? new Nothing() : () -> supplied;
      next.read(new OfLambda(source.items()));
      supplied.set(0, 2);
      groups.put(0, new ArrayList<>(List.of(1)));
      groups
          .values()
          .forEach(
              new Consumer<List<Integer>>() {
                @Override
                public void accept(List<Integer> group) {
                  next.read(new OfCallback(group));
                }
              });
      groups.get(0).set(0, 2);
      next.read(new OfKeys(tallies.keySet()));
      tallies.get(1).count++;
    }

    @Handler
    void sendContainers() {
      Map<String, Integer> recent = new LinkedHashMap<>(4, 0.75f, true);
      recent.put("x", 1);
      recent.put("y", 2);
      Set<List<Integer>> byIdentity = Collections.newSetFromMap(new IdentityHashMap<>());
      byIdentity.add(new ArrayList<>());
      Set<Integer> roomy = new HashSet<>(100);
      Collections.addAll(roomy, 64, 17, 3);
      next.use(recent, byIdentity, roomy, new ArrayBlockingQueue<>(1), STOP);
    }

    @Handler
    void use(
        Map<String, Integer> recent,
        Set<List<Integer>> byIdentity,
        Set<Integer> roomy,
        Queue<Integer> bounded,
        Object signal) {
      recent.merge("x", 1, Integer::sum);
      byIdentity.add(new ArrayList<>());
      System.out.println(recent + " " + byIdentity.size() + " " + roomy);
      System.out.println(bounded.offer(1) + " " + bounded.offer(2) + " " + (signal == STOP));
    }

    @Handler
    void count(Tallies given) {
      given.all().forEach(tally -> tally.count++);
    }
  }

  @Model(main = "AsSentMain")
  static class Desks {
    @Param int count;

    @Global(at = "start")
    void start(World world) {
      Desk first = world.add(new Desk());
      first.next = world.add(new Desk());
      Sim.after(0, first).sendAndChange();
      Sim.after(1, first).sendContainers();
      List<Tally> five = Stream.generate(Tally::new).limit(5).toList();
      five.get(4).count = count;
      Sim.after(2, first).count(new Tallies(five));
    }

    @Global(at = "2ms")
    void haveBothAudited(World world) {
      world.nodes(Desk.class).parallelStream().forEach(desk -> desk.next = null);
    }
  }

  @OnEveryKernel
  void laterChangesDoNotShowAndCollectionsKeepTheirWays(Kernel kernel) {
    assertThat(kernel.run(Desks.class).output().lines())
        .containsExactly(
            "1",
            "1",
            "1",
            "2",
            "[1]",
            "[1]",
            "[1]",
            "[1]",
            "{y=2, x=2} 2 [3, 17, 64]",
            "true false true");
  }

  @Test
  void theFingerprintTakesInAllOfACopy() {
    assertThat(Kernel.SEQUENTIAL.run(Desks.class, "--count", "1").fingerprint())
        .isNotEqualTo(Kernel.SEQUENTIAL.run(Desks.class, "--count", "2").fingerprint());
  }
}
