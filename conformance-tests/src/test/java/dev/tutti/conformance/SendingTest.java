package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** {@code Sim.after}, and which calls make events. */
class SendingTest {
  static class Part {
    private final Sender owner;

    Part(Sender owner) {
      this.owner = owner;
    }

    @Handler
    void note(String text) {
      owner.hear("part " + text);
    }
  }

  static class Sender extends Probe {
    private final Part part = new Part(this);
    private final Part other = new Part(this);

    @Handler
    void toEachKindOfTarget() {
      Sim.after(5, this).hear("self");
      Sim.after(6, part).note("later");
      Sim.after(7, next).hear("after");
      next.hear("plain");
      hear("direct");
      part.note("direct");
    }

    @Handler
    void nested() {
      Sim.after(1, this).hear(sendInner());
      Sim.after(3, Sim.after(4, next)).hear("twice");
    }

    private String sendInner() {
      Sim.after(2, next).hear("inner");
      return "outer";
    }

    @Handler
    void interleaved() {
      Probe first = Sim.after(1, next);
      Probe second = Sim.after(2, next);
      Part third = Sim.after(3, part);
      Part fourth = Sim.after(4, other);
      second.hear("second");
      fourth.note("fourth");
      first.hear("first");
      third.note("third");
      second.hear("second again");
    }

    @Handler
    void many(int count) {
      List<Probe> delayed = new ArrayList<>();
      for (int i = 0; i < count; i++) {
        delayed.add(Sim.after(i, next));
      }
      for (int i = count - 1; i >= 0; i--) {
        delayed.get(i).hear(Integer.toString(i));
      }
    }

    @Handler
    void sendAfter(long delay) {
      Sim.after(delay, next).hear("id " + Sim.nodeId());
    }
  }

  /** Adds a probe, node 0, and a sender with a link of 10 ps to it. */
  private static Sender sender(World world) {
    Probe receiver = world.add(new Probe());
    Sender sender = world.add(new Sender());
    sender.next = receiver;
    return sender;
  }

  @OnEveryKernel
  void onlyLinksAndSimAfterMakeEvents(Kernel kernel) {
    Result<?> result = kernel.run(world -> Sim.after(100, sender(world)).toEachKindOfTarget());
    assertThat(heardBy(result, 0)).containsExactly("plain@110", "after@117");
    assertThat(heardBy(result, 1))
        .containsExactly("direct@100", "part direct@100", "self@105", "part later@106");
    assertThat(result.events()).isEqualTo(5);
    assertThat(result.endTime()).isEqualTo(117);
  }

  @OnEveryKernel
  void callsMayNest(Kernel kernel) {
    Result<?> result = kernel.run(world -> Sim.after(0, sender(world)).nested());
    assertThat(heardBy(result, 0)).containsExactly("inner@12", "twice@17");
    assertThat(heardBy(result, 1)).containsExactly("outer@1");
  }

  @OnEveryKernel
  void callsMayInterleave(Kernel kernel) {
    Result<?> result = kernel.run(world -> Sim.after(0, sender(world)).interleaved());
    assertThat(heardBy(result, 0)).containsExactly("first@11", "second@12", "second again@12");
    assertThat(heardBy(result, 1)).containsExactly("part third@3", "part fourth@4");
  }

  @OnEveryKernel
  void thousandsOfCallsMayBeOpenAtOnce(Kernel kernel) {
    Result<?> result = kernel.run(world -> Sim.after(0, sender(world)).many(5_000));
    assertThat(heardBy(result, 0))
        .isEqualTo(IntStream.range(0, 5_000).mapToObj(i -> i + "@" + (i + 10)).toList());
  }

  @OnEveryKernel
  void aGlobalEventThatSendsThroughALinkPaysItsDelay(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              List<Probe> probes = Probe.chain(world, 2);
              Sim.after(1, world.link(probes.get(0), probes.get(1), 30)).hear("link");
              world.at(5, () -> Sim.after(1, probes.get(0).next).hear("node"));
            });
    assertThat(heardBy(result, 1)).containsExactly("node@6", "link@31");
  }

  @OnEveryKernel
  void theLastTimeIsOneBeforeTheLargestLong(Kernel kernel) {
    Result<?> result =
        kernel.run(world -> Sim.after(1, sender(world)).sendAfter(Long.MAX_VALUE - 12));
    assertThat(heardBy(result, 0)).containsExactly("id 1@9223372036854775806");
    for (long delay : new long[] {Long.MAX_VALUE - 11, Long.MAX_VALUE - 10, Long.MAX_VALUE}) {
      assertThatThrownBy(() -> kernel.run(world -> Sim.after(1, sender(world)).sendAfter(delay)))
          .cause()
          .isInstanceOf(ArithmeticException.class)
          .hasMessageContaining("Time overflow");
    }
  }

  @OnEveryKernel
  void aNegativeDelayIsRefusedEvenIfTheLinkWouldMakeUpForIt(Kernel kernel) {
    assertThatThrownBy(() -> kernel.run(world -> Sim.after(0, sender(world)).sendAfter(-1)))
        .hasRootCauseMessage("A delay cannot be negative: -1 ps");
  }

  @OnEveryKernel
  void aGlobalEventSendsOnlyToNodesOfTheWorld(Kernel kernel) {
    assertThatThrownBy(() -> kernel.run(world -> Sim.after(0, new Probe()).hear("x")))
        .cause()
        .hasMessageContaining("never given to world.add");
  }

  @Test
  void callsOutsideARunSaySo() {
    assertThatThrownBy(Sim::now).hasMessageStartingWith("No simulation is running");
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(world -> Sim.nodeId()))
        .cause()
        .hasMessageStartingWith("Sim.nodeId acts on the running node");
  }
}
