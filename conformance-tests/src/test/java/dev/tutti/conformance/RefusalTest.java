package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Waive;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.World;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** What a run refuses even where the compile-time checks are waived. */
class RefusalTest {
  record Row(int value) {}

  @Waive(
      check = {"CrossNodeAccess", "GlobalWrite", "SharedState", "UnlinkedNode"},
      reason = "Each handler is at fault on purpose")
  static class Trespasser extends Probe implements Runnable {
    final String name = String.valueOf(7);
    World world;
    Probe unlinked;
    Alarm alarm = new Alarm(() -> {});
    private Probe kept;

    String getName() {
      return name;
    }

    int getMark() {
      return mark;
    }

    @Override
    public void run() {
      mark++;
    }

    void poke() {
      mark++;
    }

    @Handler
    void trespass(String how) {
      switch (how) {
        case "method" -> ((Trespasser) next).poke();
        case "getter" -> heard.add(((Trespasser) next).getName());
        case "changing getter" -> heard.add("" + ((Trespasser) next).getMark());
        case "interface" -> ((Runnable) next).run();
        case "counter" -> Counter.named("c").total();
        case "histogram" -> Histogram.named("h").total();
        case "table" -> Table.named("t", Row.class).rows();
        case "world" -> world.stop();
        case "unlinked" -> Sim.after(1, unlinked).hear("x");
        case "alarm" -> alarm.set(5);
        case "keep" -> kept = Sim.after(1, next);
        default -> kept.hear("x");
      }
    }
  }

  @OnEveryKernel
  void aLinkTakesOnlyHandlerCalls(Kernel kernel) {
    for (String how : List.of("method", "changing getter", "interface")) {
      refuses(kernel, how, (world, node) -> {}, "[CrossNodeAccess]");
    }
  }

  @OnEveryKernel
  void aLinkAnswersThePlainGetterOfAFinalField(Kernel kernel) {
    Consumer<World> script =
        world -> {
          Trespasser node = world.add(new Trespasser());
          node.next = world.add(new Trespasser());
          Sim.after(0, node).trespass("getter");
        };
    assertThat(Probe.heardBy(kernel.run(script), 0)).containsExactly("7");
  }

  @OnEveryKernel
  void onlyGlobalEventsReadStatistics(Kernel kernel) {
    for (String how : List.of("counter", "histogram", "table")) {
      refuses(kernel, how, (world, node) -> {}, "is for global events");
    }
  }

  @OnEveryKernel
  void onlyGlobalEventsUseTheWorld(Kernel kernel) {
    refuses(kernel, "world", (world, node) -> node.world = world, "world.stop is for global");
  }

  @OnEveryKernel
  void anotherNodeIsReachedOnlyByALink(Kernel kernel) {
    refuses(kernel, "unlinked", (world, node) -> node.unlinked = node.next, "@Link");
  }

  @OnEveryKernel
  void anAlarmServesOneNode(Kernel kernel) {
    refuses(
        kernel,
        "alarm",
        (world, node) -> {
          Trespasser owner = (Trespasser) node.next;
          node.alarm = owner.alarm;
          Sim.after(0, owner).trespass("alarm");
        },
        "Alarm");
  }

  @Test
  void theResultOfSimAfterServesOneEvent() {
    refuses(
        Kernel.ONE_THREAD,
        "reuse",
        (world, node) -> Sim.after(0, node).trespass("keep"),
        "serves one event");
  }

  private static void refuses(
      Kernel kernel, String how, BiConsumer<World, Trespasser> prepare, String message) {
    Consumer<World> script =
        world -> {
          Trespasser node = world.add(new Trespasser());
          node.next = world.add(new Trespasser());
          prepare.accept(world, node);
          Sim.after(100, node).trespass(how);
        };
    assertThatThrownBy(() -> kernel.run(script))
        .isInstanceOf(SimulationException.class)
        .rootCause()
        .hasMessageContaining(message);
  }
}
