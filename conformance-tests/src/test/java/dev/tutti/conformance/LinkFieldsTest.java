package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** Where links may be kept, and what handlers may do with them. */
class LinkFieldsTest {
  enum Side {
    LEFT,
    RIGHT,
    UP,
    DOWN,
    FRONT,
    BACK
  }

  interface Listener {
    @Handler
    void hear(String text);
  }

  static class Named extends Probe implements Listener {
    final int number;
    private final String name;

    Named(int number, String name) {
      this.number = number;
      this.name = name;
    }

    String name() {
      return name;
    }

    @Override
    public void hear(String text) {
      super.hear(name + " " + text);
    }
  }

  static class Port {
    @Link(delay = "8ps")
    private final Probe peer;

    Port(Probe peer) {
      this.peer = peer;
    }

    @Handler
    void send(String text) {
      peer.hear(text);
    }
  }

  @Node
  static class Holder {
    @Link(delay = "1ps")
    private final Probe single;

    @Link(delay = "2ps")
    private final Probe[] array;

    @Link(delay = "3ps")
    private final List<Probe> immutable;

    @Link(delay = "4ps")
    private final Map<String, Probe> map;

    @Link(delay = "5ps")
    private final Map<Side, List<Probe[]>> nested = new EnumMap<>(Side.class);

    @Link(delay = "6ps")
    private final Listener listener;

    @Link private final Named instant;

    private final Map<String, List<Port>> parts;

    Holder(Named target) {
      single = target;
      array = new Probe[] {null, target};
      immutable = List.of(target);
      map = Map.of("key", target);
      nested.put(Side.UP, Collections.singletonList(new Probe[] {target}));
      listener = target;
      instant = target;
      parts = Map.of("key", List.of(new Port(target)));
    }

    @Handler
    void useAll() {
      single.hear("single");
      array[1].hear("array");
      immutable.get(0).hear("list");
      map.get("key").hear("map");
      nested.get(Side.UP).get(0)[0].hear("nested");
      listener.hear("interface");
      parts.get("key").get(0).send("part");
      instant.hear(instant.number + instant.name());
    }
  }

  @OnEveryKernel
  void everyKindOfFieldHoldsLinksBeforeAndAfterAGlobalEvent(Kernel kernel) {
    for (int start : new int[] {0, 100}) {
      Result<?> result =
          kernel.run(
              world -> {
                Sim.after(start, world.add(new Holder(world.add(new Named(7, "n"))))).useAll();
                world.at(50, () -> {});
              });
      assertThat(heardBy(result, 0))
          .containsExactly(
              "n 7n@" + start,
              "n single@" + (start + 1),
              "n array@" + (start + 2),
              "n list@" + (start + 3),
              "n map@" + (start + 4),
              "n nested@" + (start + 5),
              "n interface@" + (start + 6),
              "n part@" + (start + 8));
    }
  }

  static class Juggler extends Probe {
    @Link Probe spare;
    Port port;

    @Handler
    void moveLinkToSpare() {
      spare = next;
      next = null;
    }

    @Handler
    void useSpare() {
      spare.hear("spare");
    }

    @Handler
    void giveLinkToTimer() {
      Probe link = next;
      next = null;
      Sim.schedule(100, () -> link.hear("timer"));
    }

    @Handler
    void letGoOfPort() {
      Sim.after(100, port).send("port");
      port = null;
    }
  }

  /** Once the juggler has let go of its short link, the only ones left in fields are long. */
  private static List<String> juggle(Kernel kernel, BiConsumer<Juggler, Probe> script) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe target = world.add(new Probe());
              Juggler juggler = world.add(new Juggler());
              target.next = world.link(target, juggler, 1_000);
              world.at(50, () -> {});
              script.accept(juggler, target);
            });
    return heardBy(result, 0);
  }

  @OnEveryKernel
  void aLinkKeepsItsDelayInAnotherField(Kernel kernel) {
    assertThat(
            juggle(
                kernel,
                (juggler, target) -> {
                  juggler.next = target;
                  Sim.after(0, juggler).moveLinkToSpare();
                  Sim.after(100, juggler).useSpare();
                }))
        .containsExactly("spare@110");
  }

  @OnEveryKernel
  void aLinkLivesOnInAPendingTimer(Kernel kernel) {
    assertThat(
            juggle(
                kernel,
                (juggler, target) -> {
                  juggler.next = target;
                  Sim.after(0, juggler).giveLinkToTimer();
                }))
        .containsExactly("timer@110");
  }

  @OnEveryKernel
  void aLinkLivesOnInAPartThatAwaitsAnEvent(Kernel kernel) {
    assertThat(
            juggle(
                kernel,
                (juggler, target) -> {
                  juggler.port = new Port(target);
                  Sim.after(0, juggler).letGoOfPort();
                }))
        .containsExactly("port@108");
  }

  @Node
  static class Cube {
    private final Map<Side, Port> ports;

    Cube(Map<Side, Port> ports) {
      this.ports = ports;
    }

    @Handler
    void sendOnAll() {
      for (Side side : Side.values()) {
        ports.get(side).send(side.name());
      }
    }
  }

  /** Such maps iterate differently in each JVM, and the links' order breaks ties. */
  @OnEveryKernel
  void linksAreNumberedAlikeWhateverOrderAHashMapHas(Kernel kernel) {
    List<UnaryOperator<Map<Side, Port>>> kinds =
        List.of(HashMap::new, Map::copyOf, ConcurrentHashMap::new);
    for (UnaryOperator<Map<Side, Port>> kind : kinds) {
      Result<?> result =
          kernel.run(
              world -> {
                Probe target = world.add(new Probe());
                Map<Side, Port> ports = new EnumMap<>(Side.class);
                Stream.of(Side.values()).forEach(side -> ports.put(side, new Port(target)));
                Sim.after(0, world.add(new Cube(kind.apply(ports)))).sendOnAll();
              });
      assertThat(heardBy(result, 0))
          .containsExactly("UP@8", "BACK@8", "DOWN@8", "LEFT@8", "FRONT@8", "RIGHT@8");
    }
  }
}
