package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** References to nodes whose class has a delay. */
class ReferencesTest {
  interface Pinged {
    @Handler
    default void ping() {
      System.out.println("ping " + Sim.nodeId() + " at " + Time.format(Sim.now()));
    }
  }

  static class Table {
    Member owner;
  }

  @Node(delay = "20ms")
  static class Member implements Pinged {
    final Set<Member> peers = new HashSet<>();
    final Table table = new Table();

    @Link(delay = "5ms")
    Member near;

    int region;
    int pings;

    @Handler
    void ask(Member from) {
      peers.add(from);
      from.ping();
    }

    @Handler
    void askAs(Member to) {
      to.ask(this);
    }

    @Handler
    void pingEveryWay(Member self) {
      ping();
      table.owner.ping();
      table.owner.pings++;
      self.ping();
      Sim.after(Time.millis(1), self).ping();
      Sim.after(Time.millis(2), this).ping();
      Sim.at(Time.millis(30), self).ping();
      List.of(self).forEach(Member::ping);
    }

    @Handler
    void pingAt(long time, Member to) {
      Sim.at(time, to).ping();
    }

    @Handler
    void introduce(Member to) {
      near.ping();
      to.ask(near);
      to.compare(near, this);
    }

    @Handler
    @SuppressWarnings("ReferenceEquality") // That is what is tested.
    void compare(Member one, Member other) {
      System.out.println(
          List.of(
              one == near,
              one.equals(near),
              Set.of(one).contains(near),
              other == this,
              near.region));
    }

    @Handler
    void learn(Member other) {
      near = other;
    }

    @Handler
    void pingNear() {
      near.ping();
    }
  }

  @Node(delay = "1ms")
  static class Named {
    final String name;

    Named(String name) {
      this.name = name;
    }

    @Handler
    void count(Set<Named> all) {
      System.out.println(all.size() + " " + all.contains(this));
    }

    @Override
    public boolean equals(Object other) {
      return other instanceof Named named && named.name.equals(name);
    }

    @Override
    public int hashCode() {
      return name.hashCode();
    }
  }

  private static Member join(World world) {
    Member member = world.add(new Member());
    member.table.owner = member;
    return member;
  }

  @OnEveryKernel
  void aReceiverAnswersItsSender(Kernel kernel) {
    assertThat(kernel.lines(world -> Sim.after(0, join(world)).askAs(join(world))))
        .containsExactly("ping 0 at 40ms");
  }

  @OnEveryKernel
  void aReferenceToTheRunningNodeIsALinkButThisIsNot(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Member member = join(world);
          Sim.after(0, member).pingEveryWay(member);
        };
    assertThat(kernel.lines(start))
        .map(line -> line.replace("ping 0 at ", ""))
        .containsExactly("0s", "0s", "2ms", "20ms", "20ms", "21ms", "30ms");
  }

  @OnEveryKernel
  void aTimeThatIsTooEarlyGivesBothTimes(Kernel kernel) {
    assertThatThrownBy(
            () ->
                kernel.run(
                    world ->
                        Sim.after(Time.millis(1), join(world))
                            .pingAt(Time.millis(20), join(world))))
        .cause()
        .hasMessageContainingAll("Sim.at was given 20ms", "before 21ms");
  }

  @OnEveryKernel
  void aLinkWithItsOwnDelayIsItsNodeAndTravelsAsOne(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Member first = join(world);
          Member second = join(world);
          first.near = join(world);
          second.near = first.near;
          first.near.region = 7;
          Sim.after(0, first).introduce(second);
        };
    assertThat(kernel.lines(start))
        .containsExactly("ping 2 at 5ms", "[true, true, true, false, 7]", "ping 2 at 40ms");
  }

  @OnEveryKernel
  void aLearnedReferenceKeepsItsDelayThroughGlobalEvents(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Member member = join(world);
          Sim.after(0, member).learn(join(world));
          world.at(
              Time.seconds(1),
              () -> Sim.after(0, member.near == null ? join(world) : member).pingNear());
        };
    assertThat(kernel.lines(start)).containsExactly("ping 1 at 1.02s");
  }

  @OnEveryKernel
  void globalEventsSeeTheNodesInTheOrderOfTheirIds(Kernel kernel) {
    Result<Scripted> result =
        kernel.run(
            world -> {
              Member hub = join(world);
              for (int i = 9; i > 0; i--) {
                Sim.after(i, join(world)).askAs(hub);
              }
            });
    List<Member> all = result.nodes(Member.class);
    assertThat(all.get(0).peers)
        .usingElementComparator(Comparator.comparingInt(System::identityHashCode))
        .containsExactlyElementsOf(all.subList(1, 10));
    assertThat(all.get(3).hashCode()).isEqualTo(3);
  }

  @OnEveryKernel
  void aNodeThatIsHashedBeforeItIsAddedIsStillFound(Kernel kernel) {
    Consumer<World> start =
        world -> {
          List<Member> members = Stream.generate(Member::new).limit(40).toList();
          Set<Member> set = new HashSet<>(members);
          members.forEach(world::add);
          System.out.println(set.containsAll(members) + " " + set.stream().map(world::id).toList());
        };
    assertThat(kernel.lines(start))
        .isEqualTo(Kernel.SEQUENTIAL.lines(start))
        .singleElement()
        .asString()
        .startsWith("true");
  }

  @OnEveryKernel
  void aClassKeepsItsOwnEquals(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Set<Named> all =
              new HashSet<>(List.of(world.add(new Named("a")), world.add(new Named("a"))));
          Sim.after(0, world.add(new Named("a"))).count(all);
        };
    assertThat(kernel.lines(start)).containsExactly("1 true");
  }

  @OnEveryKernel
  void setUpGivesTheDelayOfAClassOrOfOnePair(Kernel kernel) {
    Consumer<World> start =
        world -> {
          Member early = join(world);
          world.setNodeDelay(Member.class, Time.millis(3));
          Member late = join(world);
          Member cutOff = join(world);
          world.setDelay(late, early, Time.micros(1));
          world.takeDown(cutOff, early);
          Sim.after(0, early).askAs(late);
          Sim.after(0, early).askAs(cutOff);
          Sim.after(0, late).askAs(cutOff);
        };
    assertThat(kernel.lines(start)).containsExactly("ping 0 at 3.001ms", "ping 1 at 6ms");
  }

  @Test
  void anotherNodeWhereTheCheckerExpectsItsOwnIsRefused() {
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(world -> join(world).table.owner = join(world)))
        .isInstanceOf(SimulationException.class)
        .hasMessageContainingAll("[UnlinkedNode]", "Member 0.table.owner is Member 1");
  }

  @Test
  void aNodeThatWasNeverAddedGetsNoEvent() {
    assertThatThrownBy(
            () -> Kernel.ONE_THREAD.run(world -> Sim.after(0, join(world)).askAs(new Member())))
        .cause()
        .hasMessageContaining("never given to world.add");
  }

  @Test
  void aClassWithoutADelayCannotBeGivenOne() {
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(world -> world.setNodeDelay(Probe.class, 1)))
        .cause()
        .hasMessageContaining("takes a class with @Node(delay");
  }
}
