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
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** A message is not copied if its sender lets go of it, and is in every other case. */
class MovesTest {
  static class Rumor {
    String topic = "";
    final List<Integer> path = new ArrayList<>();

    Rumor visit(int node) {
      path.add(node);
      return this;
    }

    List<Integer> path() {
      return path;
    }
  }

  /** Its list may be held elsewhere. */
  static class Leaky {
    List<Integer> path = new ArrayList<>();
  }

  static class Entry implements Consumer<Relay> {
    final List<Integer> path = new ArrayList<>();

    @Override
    public void accept(Relay relay) {
      relay.keptEntry = this;
    }
  }

  static class Collected {
    List<Integer> path;
  }

  enum Way {
    USED_AFTERWARDS,
    LIST_USED_AFTERWARDS,
    LIST_OF_A_GETTER,
    ITERATOR,
    SENT_IN_A_LOOP,
    USED_IN_A_CATCH,
    STORED_BEFORE,
    STORED_BY_A_HELPER,
    KEPT_BY_THE_CALLER,
    KEPT_BY_A_DIRECT_CALLER,
    CAPTURED,
    GIVEN_TWICE,
    LIST_STORED_ELSEWHERE,
    FILLED_INTO_AN_ARRAY,
    KEPT_THROUGH_THE_JDKS_TYPE,
    KEPT_BY_A_SUPPLIER
  }

  @Node
  static class Relay {
    @Link(delay = "1us")
    Relay next;

    Rumor kept;
    List<Integer> keptPath;
    Entry keptEntry;

    @Handler
    void pass(Rumor rumor, String via) {
      if (rumor.visit(Sim.nodeId()).path().size() < 100) {
        next.pass(rumor, via);
      }
    }

    @Handler
    void show(Rumor rumor) {
      System.out.println(rumor.path.size());
      rumor.path.add(0);
    }

    @Handler
    void showLeaky(Leaky leaky) {
      System.out.println(leaky.path.size());
    }

    @Handler
    void fanOut(int count) {
      for (int i = 0; i < count; i++) {
        next.pass(new Rumor(), "a loop");
      }
    }

    @Handler
    void showEntry(Entry entry) {
      System.out.println(entry.path.size());
    }

    @Handler
    void showCollected(Collected collected) {
      System.out.println(collected.path.size());
    }

    @Handler
    void forward(Rumor rumor) {
      next.show(rumor);
    }

    @Handler
    void forwardFirst(Rumor rumor, Rumor same) {
      next.show(rumor);
      same.visit(1);
    }

    private void keep(Rumor rumor) {
      kept = rumor;
    }

    private void send(Rumor rumor) {
      next.show(rumor);
    }

    /** Each way sends an empty path, and then changes it or reads it. */
    @Handler
    void tryOut(Way way) {
      switch (way) {
        case USED_AFTERWARDS -> {
          Rumor rumor = new Rumor();
          next.show(rumor);
          rumor.visit(1);
        }
        case LIST_USED_AFTERWARDS -> {
          Rumor rumor = new Rumor();
          List<Integer> path = rumor.path;
          next.show(rumor);
          path.add(1);
        }
        case LIST_OF_A_GETTER -> {
          Rumor rumor = new Rumor();
          List<Integer> path = rumor.path();
          next.show(rumor);
          path.add(1);
        }
        case ITERATOR -> {
          Rumor rumor = new Rumor();
          rumor.path.add(1);
          Iterator<Integer> cursor = rumor.path.iterator();
          cursor.next();
          next.showLess(rumor);
          cursor.remove();
        }
        case SENT_IN_A_LOOP -> {
          Rumor rumor = new Rumor();
          for (int i = 0; i < 2; i++) {
            next.show(rumor);
          }
        }
        case USED_IN_A_CATCH -> {
          Rumor rumor = new Rumor();
          try {
            next.show(rumor);
            Sim.random().nextInt(0);
          } catch (IllegalArgumentException expected) {
            rumor.visit(1);
          }
        }
        case STORED_BEFORE -> {
          Rumor rumor = new Rumor();
          kept = rumor;
          next.show(rumor);
          kept.visit(1);
        }
        case STORED_BY_A_HELPER -> {
          Rumor rumor = new Rumor();
          keep(rumor);
          next.show(rumor);
          kept.visit(1);
        }
        case KEPT_BY_THE_CALLER -> {
          Rumor rumor = new Rumor();
          send(rumor);
          rumor.visit(1);
        }
        case KEPT_BY_A_DIRECT_CALLER -> {
          Rumor rumor = new Rumor();
          forward(rumor);
          rumor.visit(1);
        }
        case CAPTURED -> {
          Rumor rumor = new Rumor();
          Sim.schedule(1, () -> rumor.visit(1));
          next.show(rumor);
        }
        case GIVEN_TWICE -> {
          Rumor rumor = new Rumor();
          next.forwardFirst(rumor, rumor);
        }
        case FILLED_INTO_AN_ARRAY -> {
          Rumor rumor = new Rumor();
          Rumor[] slots = new Rumor[1];
          Arrays.fill(slots, rumor);
          next.show(rumor);
          slots[0].visit(1);
        }
        case KEPT_THROUGH_THE_JDKS_TYPE -> {
          Entry entry = new Entry();
          Consumer<Relay> action = entry;
          action.accept(this);
          next.showEntry(entry);
          keptEntry.path.add(1);
        }
        case KEPT_BY_A_SUPPLIER -> {
          Collected collected = new Collected();
          collected.path =
              Stream.<Integer>empty()
                  .collect(
                      Collectors.toCollection(
                          () -> {
                            List<Integer> made = new ArrayList<>();
                            keptPath = made;
                            return made;
                          }));
          next.showCollected(collected);
          keptPath.add(1);
        }
        case LIST_STORED_ELSEWHERE -> {
          Leaky leaky = new Leaky();
          keptPath = leaky.path;
          next.showLeaky(leaky);
          keptPath.add(1);
        }
      }
    }

    @Handler
    void showLess(Rumor rumor) {
      System.out.println(rumor.path.size() - 1);
    }
  }

  @Model(main = "MovesMain")
  static class Relays {
    @Param Way way = Way.CAPTURED;

    @Global(at = "start")
    void start(World world) {
      Relay first = world.add(new Relay());
      first.next = world.add(new Relay());
      first.next.next = first;
      Sim.after(0, first).tryOut(way);
      Sim.after(0, first).fanOut(2);
      Sim.after(0, first).pass(new Rumor(), "a string");
    }
  }

  @ParameterizedTest
  @EnumSource
  void aMessageThatTheSenderCanStillReachIsCopied(Way way) {
    assertThat(Kernel.ONE_THREAD.run(Relays.class, "--way", way.name()).output().lines())
        .containsOnly("0");
  }

  @Test
  void onlyTheSendsThatLetGoAreMoves() throws IOException {
    String resource = "/META-INF/tutti/" + Relays.class.getName() + ".checked";
    try (InputStream stamp = Relays.class.getResourceAsStream(resource)) {
      assertThat(new String(stamp.readAllBytes(), StandardCharsets.UTF_8).lines())
          .filteredOn(line -> line.startsWith("move ") && line.contains("MovesTest"))
          .map(line -> line.replaceAll(".*#|:.*", ""))
          .containsExactlyInAnyOrder("pass", "fanOut");
    }
  }
}
