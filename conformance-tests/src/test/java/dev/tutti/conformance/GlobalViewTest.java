package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.internal.event.LinkProxy;
import java.util.ArrayList;
import java.util.List;

/** What global events, and tests after a run, see in {@code @Link} fields. */
class GlobalViewTest {
  @OnEveryKernel
  void plainReferencesArePlainAgain(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> probes = Probe.chain(world, 3);
              Probe first = probes.get(0);
              List<Probe> stored = List.of(probes.get(1), probes.get(2));
              first.peers = stored;
              Sim.after(0, first).tellPeers("x");
              world.at(
                  20,
                  () -> {
                    assertThat(first.next).isSameAs(probes.get(1));
                    assertThat(first.peers).isSameAs(stored);
                    System.out.print(first.next.next.heard);
                  });
            });
    assertThat(result.output()).isEqualTo("[x@10]");
    List<Probe> nodes = result.nodes(Probe.class);
    assertThat(nodes.get(0).next).isSameAs(nodes.get(1));
  }

  @OnEveryKernel
  void aListThatTheModelKeepsMayBeChangedLater(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> probes = Probe.chain(world, 4);
              List<Probe> kept = new ArrayList<>(List.of(probes.get(2)));
              for (Probe sender : probes.subList(0, 2)) {
                sender.peers = kept;
                for (int time = 0; time <= 200; time += 100) {
                  Sim.after(time, sender).tellPeers("from " + world.id(sender));
                }
              }
              world.at(50, () -> kept.add(probes.get(3)));
              world.at(150, () -> kept.remove(probes.get(2)));
            });
    assertThat(heardBy(result, 2))
        .containsExactly("from 0@10", "from 1@10", "from 0@110", "from 1@110");
    assertThat(heardBy(result, 3))
        .containsExactly("from 0@110", "from 1@110", "from 0@210", "from 1@210");
  }

  @OnEveryKernel
  void aLinkKeepsItsStateWhileItsListChanges(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> probes = Probe.chain(world, 4);
              Probe last = probes.get(3);
              last.peers.addAll(probes.subList(0, 3));
              world.setDelay(last, probes.get(1), 33);
              world.takeDown(last, probes.get(2));
              world.at(50, () -> last.peers.remove(0));
              Sim.after(100, last).tellPeers("x");
            });
    assertThat(result.nodes(Probe.class).stream().map(probe -> probe.heard.toString()))
        .containsExactly("[]", "[x@133]", "[]", "[]");
  }

  @OnEveryKernel
  void aLinkOfItsOwnMirrorsItsNodesFields(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe from = world.add(new Probe());
              Probe to = world.add(new Probe());
              from.next = world.link(from, to, 1);
              to.mark = 5;
              Sim.after(0, from).forward("x");
              world.at(
                  10,
                  () -> {
                    System.out.println(from.next.mark + " " + from.next.heard);
                    from.next.mark = 6;
                  });
              world.at(10, () -> System.out.println(to.mark++));
              world.at(10, () -> System.out.println(from.next.mark));
              world.onFinish(() -> from.next.mark *= 10);
            });
    assertThat(result.output().lines()).containsExactly("5 [x@1]", "6", "7");
    assertThat(result.nodes(Probe.class).get(1).mark).isEqualTo(70);
  }

  @OnEveryKernel
  void aListThatAllNodesShareMakesOneLinkForEachNode(Kernel kernel) {
    int count = 20_000;
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> all = new ArrayList<>();
              for (int i = 0; i < count; i++) {
                Probe probe = world.add(new Probe());
                all.add(probe);
                probe.peers = all;
                Sim.after(0, probe).tellPeer(count - 1 - i, Integer.toString(i));
              }
              // Links are numbered as they are made, so the next number tells how many there are.
              world.at(
                  5,
                  () -> {
                    LinkProxy another = (LinkProxy) world.link(all.get(0), all.get(1), 1);
                    world.summarize("made", another.tuttiRoute().link - 1);
                  });
            });
    assertThat(result.summary()).containsEntry("made", count);
    assertThat(result.events()).isEqualTo(2L * count);
    assertThat(heardBy(result, 0)).containsExactly("19999@10");
  }
}
