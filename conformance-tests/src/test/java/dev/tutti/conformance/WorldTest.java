package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.World;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** {@code World}'s nodes, options and changes to links. */
class WorldTest {
  static class Special extends Probe {}

  @OnEveryKernel
  void idsFollowTheOrderOfAdding(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Special special = new Special();
              Probe first = world.add(new Probe());
              assertThat(world.add(special)).isSameAs(special);
              Probe link = world.link(first, special, 1);
              assertThat(List.of(world.id(first), world.id(special), world.id(link)))
                  .containsExactly(0, 1, 1);
              assertThat(world.target(link)).isSameAs(special).isSameAs(world.target(special));
              assertThat(world.nodes(Probe.class)).containsExactly(first, special);
              assertThat(world.nodes(Special.class)).containsExactly(special);
            });
    assertThat(result.nodes(Object.class)).hasExactlyElementsOfTypes(Probe.class, Special.class);
    assertThat(result.nodes(Runnable.class)).isEmpty();
  }

  @OnEveryKernel
  void aNodeMayJoinDuringTheRun(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe first = world.add(new Probe());
              Sim.after(50, first).forward("welcome");
              world.at(50, () -> first.next = world.add(new Probe()));
            });
    assertThat(heardBy(result, 1)).containsExactly("welcome@60");
  }

  @OnEveryKernel
  void aNewDelayHoldsForWhatIsSentFromThenOn(Kernel kernel) {
    Result<?> result =
        forwardEvery5(
            kernel,
            (world, from) -> {
              world.at(5, () -> world.setDelay(from, from.next, 1));
              world.at(15, () -> world.setDelay(from, from.next, 0));
              world.at(20, () -> world.setDelay(from, from.next, 100));
            });
    assertThat(heardBy(result, 1)).containsExactly("5@6", "0@10", "10@11", "15@15", "20@120");
  }

  @OnEveryKernel
  void aLinkThatIsDownLosesOnlyNewEvents(Kernel kernel) {
    Result<?> result =
        forwardEvery5(
            kernel,
            (world, from) -> {
              world.at(5, () -> world.takeDown(from, from.next));
              world.at(8, () -> from.mark++);
              world.at(15, () -> world.bringUp(from, from.next));
            });
    assertThat(heardBy(result, 1)).containsExactly("0@10", "15@25", "20@30");
  }

  @OnEveryKernel
  void changesByNodeAndByLinkApplyInTheOrderOfTheCalls(Kernel kernel) {
    Result<?> result =
        forwardEvery5(
            kernel,
            (world, from) -> {
              Probe node = from.next;
              from.next = world.link(from, node, 10);
              world.takeDown(from, node);
              world.bringUp(from, from.next);
              world.setDelay(from, node, 1);
              world.setDelay(from, from.next, 2);
            });
    assertThat(heardBy(result, 1)).containsExactly("0@2", "5@7", "10@12", "15@17", "20@22");
  }

  private static Result<?> forwardEvery5(Kernel kernel, BiConsumer<World, Probe> script) {
    return kernel.run(
        world -> {
          Probe from = Probe.chain(world, 2).get(0);
          for (int time = 0; time <= 20; time += 5) {
            Sim.after(time, from).forward(Integer.toString(time));
          }
          script.accept(world, from);
        });
  }

  @OnEveryKernel
  void aLinkStandsForItselfAndANodeForAllLinksToIt(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe from = world.add(new Probe());
              Probe to = world.add(new Probe());
              from.peers = List.of(world.link(from, to, 1), world.link(from, to, 2), to);
              to.next = from;
              world.takeDown(from, from.peers.get(0));
              Sim.after(0, from).tellPeers("one down");
              world.at(50, () -> world.takeDown(from, to));
              Sim.after(50, from).tellPeers("all down");
              Sim.after(50, to).forward("reverse");
            });
    assertThat(heardBy(result, 1)).containsExactly("one down@2", "one down@10");
    assertThat(heardBy(result, 0)).containsExactly("reverse@60");
  }

  @Test
  void optionsAndFiguresReachTheirReaders(@TempDir Path folder) {
    Consumer<World> script =
        world -> {
          System.out.print(world.seed() + " " + world.stopTime() + " ");
          System.out.print(world.outputFolder().map(Files::isDirectory));
          world.summarize("answer", 41);
          world.summarize("answer", 42);
        };
    Result<?> plain = Kernel.ONE_THREAD.run(script);
    assertThat(plain.output()).isEqualTo("1 OptionalLong.empty Optional.empty");
    assertThat(plain.summary()).containsExactly(entry("answer", 42));
    Path out = folder.resolve("new");
    assertThat(Kernel.ONE_THREAD.lines(script, "--seed", "-7", "--stop", "2ns", "--out", "" + out))
        .containsExactly("-7 OptionalLong[2000] Optional[true]");
    assertThat(out.resolve("summary.json")).content().contains("\"answer\": 42");
  }

  @Test
  void misuseIsNamed() {
    refuses(world -> world.add("text"), "java.lang.String, which is no @Node class");
    refuses(world -> world.add(world.add(new Probe())), "Probe 0 again");
    refuses(world -> world.id(new Probe()), "never given to world.add");
    refuses(world -> world.add(new Probe()).next = new Probe(), "Probe.next of Probe 0");
    refuses(world -> world.summarize("events", 1), "'events' of its own");
    refuses(
        world -> world.link(world.add(new Probe()), world.add(new Probe()), -1),
        "cannot be negative");
    refuses(
        world -> world.takeDown(world.add(new Probe()), world.add(new Probe())),
        "world.takeDown found no link from Probe 0 to Probe 1");
    refuses(
        world -> {
          List<Probe> all = Probe.chain(world, 2);
          all.forEach(probe -> probe.peers = all);
          world.takeDown(all.get(1), all.get(0));
        },
        "in a container that other nodes share");
  }

  private static void refuses(Consumer<World> script, String message) {
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(script))
        .isInstanceOf(SimulationException.class)
        .hasStackTraceContaining(message);
  }
}
