package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The order of simultaneous events, of global events among them, and of printed text. */
class OrderTest {
  @OnEveryKernel
  void eightSimultaneousEventsArriveInOrderOfSender(Kernel kernel) {
    Result<?> result = kernel.run(OrderTest::eightMeetAt100);
    assertThat(heardBy(result, 0))
        .containsExactly("1@100", "2@100", "3@100", "4@100", "5@100", "6@100", "7@100", "8@100");
  }

  @OnEveryKernel
  void aStopInsideAWindowRunsWhatIsBeforeIt(Kernel kernel) {
    // The window that holds time 100 goes on past 101, at either cut.
    assertThat(heardBy(kernel.run(OrderTest::eightMeetAt100, "--stop", "100ps"), 0)).isEmpty();
    Result<?> later = kernel.run(OrderTest::eightMeetAt100, "--stop", "101ps");
    assertThat(heardBy(later, 0)).hasSize(8);
    assertThat(later.endTime()).isEqualTo(101);
    assertThat(later.events()).isEqualTo(16);
  }

  @Test
  void theFingerprintIsTheSameAtAnyThreadCount() {
    String expected = Kernel.SEQUENTIAL.run(OrderTest::eightMeetAt100).fingerprint();
    assertThat(expected).isEqualTo("d99844fd74b646a0");
    for (String threads : List.of("1", "2", "3", "8", "64")) {
      Result<?> result = Kernel.THREE_THREADS.run(OrderTest::eightMeetAt100, "--threads", threads);
      assertThat(result.fingerprint()).isEqualTo(expected);
    }
  }

  /** The later a node's id, the earlier it sends and the earlier its link was made. */
  private static void eightMeetAt100(World world) {
    List<Probe> probes = Probe.chain(world, 9);
    for (int id = 8; id > 0; id--) {
      Probe sender = probes.get(id);
      sender.next = world.link(sender, probes.get(0), 11L * id);
      Sim.after(100 - 11L * id, sender).forward(Integer.toString(id));
    }
    probes.get(0).next = null;
    Sim.after(102, probes.get(1)).hear("last");
  }

  @OnEveryKernel
  void oneSendersTiesGoByLinkThenBySendOrder(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe sender = world.add(new Probe());
              Probe receiver = world.add(new Probe());
              Probe older = world.link(sender, receiver, 7);
              sender.peers = List.of(world.link(sender, receiver, 7), older);
              Sim.after(0, sender).tellPeer(0, "newer b");
              Sim.after(0, sender).tellPeer(1, "older b");
              Sim.after(0, sender).tellPeer(0, "newer a");
              Sim.after(0, sender).tellPeer(1, "older a");
            });
    assertThat(heardBy(result, 1))
        .containsExactly("older b@7", "older a@7", "newer b@7", "newer a@7");
  }

  static class Talker extends Probe {
    @Handler
    void talkToSelf() {
      Sim.after(10, this).hear("first own");
      Sim.schedule(10, () -> hear("timer"));
      Sim.after(10, this).hear("second own");
    }
  }

  @OnEveryKernel
  void globalEventsSendFirstAndANodeIsItsOwnSender(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              Probe below = world.add(new Probe());
              Talker middle = world.add(new Talker());
              Probe above = world.add(new Probe());
              below.next = middle;
              above.next = middle;
              Sim.after(0, above).forward("above");
              Sim.after(0, middle).talkToSelf();
              Sim.after(0, below).forward("below");
              world.at(10, () -> Sim.after(0, middle).hear("global"));
            });
    assertThat(heardBy(result, 1))
        .containsExactly(
            "global@10", "below@10", "first own@10", "timer@10", "second own@10", "above@10");
  }

  @OnEveryKernel
  void anEventWithoutDelayTakesItsPlaceAmongThoseStillPending(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> probes = Probe.chain(world, 3);
              Probe receiver = probes.get(2);
              probes.get(0).next = world.link(probes.get(0), receiver, 0);
              Sim.after(0, probes.get(1)).forward("delayed");
              Sim.after(10, probes.get(0)).forward("instant");
            });
    assertThat(heardBy(result, 2)).containsExactly("instant@10", "delayed@10");
  }

  @OnEveryKernel
  void aGlobalEventSeesAllEventsBeforeItAndNoneAtItsTime(Kernel kernel) {
    List<String> lines =
        kernel.lines(
            world -> {
              Probe probe = Probe.chain(world, 2).get(0);
              for (int time = 13; time <= 15; time++) {
                Sim.after(time, probe).hear("x");
              }
              world.at(14, () -> System.out.println(probe.heard));
              world.at(15, () -> System.out.println(probe.heard));
            });
    assertThat(lines).containsExactly("[x@13]", "[x@13, x@14]");
  }

  @OnEveryKernel
  void printedTextComesInOrderOfTimeThenNode(Kernel kernel) {
    List<String> lines =
        kernel.lines(
            world -> {
              List<Probe> probes = Probe.chain(world, 3);
              Sim.after(2, probes.get(2)).print("2 at 2");
              Sim.after(2, probes.get(0)).print("0 at 2");
              Sim.after(2, probes.get(0)).print("0 at 2 again");
              Sim.after(3, probes.get(0)).print("0 at 3");
              Sim.after(1, probes.get(1)).print("1 at 1");
              world.at(3, () -> System.out.println("global at 3"));
              System.out.println("start");
            });
    assertThat(lines)
        .containsExactly(
            "start", "1 at 1", "0 at 2", "0 at 2 again", "2 at 2", "global at 3", "0 at 3");
  }
}
