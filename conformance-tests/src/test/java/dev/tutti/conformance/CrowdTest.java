package dev.tutti.conformance;

import static dev.tutti.conformance.Probe.heardBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Far more threads than cores or work, and far more ties and timers than usual. */
class CrowdTest {
  private static final int HOSTS = 16;
  private static final int TRIPS = 1_000;
  private static final Counter TIMEOUTS = Counter.named("timeouts");

  /** A host or a router of the dumbbell. */
  @Node
  static class Hop {
    @Link(delay = "1us")
    final List<Hop> towards = new ArrayList<>();

    private final List<Alarm> timeouts = new ArrayList<>();

    @Handler
    void carry(int destination, int tripsLeft) {
      if (destination != Sim.nodeId()) {
        towards.get(destination).carry(destination, tripsLeft);
        return;
      }
      timeouts.forEach(Alarm::cancel);
      timeouts.clear();
      // Enough for the kernel to clear out the cancelled ones while others are live.
      for (int i = 0; i < 10; i++) {
        timeouts.add(Sim.schedule(Time.seconds(1), () -> TIMEOUTS.add(1)));
      }
      if (tripsLeft > 0) {
        towards.get(0).carry(destination ^ 1, tripsLeft - 1);
      }
    }
  }

  /** Even hosts are on the left and odd ones on the right, so each trip is three hops. */
  private static void dumbbell(World world) {
    List<Hop> hops = Stream.generate(() -> world.add(new Hop())).limit(HOSTS + 2).toList();
    for (int host = 0; host < HOSTS; host++) {
      Hop near = hops.get(HOSTS + host % 2);
      hops.get(host).towards.add(near);
      near.towards.add(hops.get(host));
      hops.get(HOSTS + 1 - host % 2).towards.add(near);
      Sim.after(0, hops.get(host)).carry(host, TRIPS);
    }
  }

  @Test
  void twoRunsOf64ThreadsEachGiveTheResultOfOneThread() {
    CompletableFuture<Result<?>> forced =
        CompletableFuture.supplyAsync(
            () -> Kernel.THREE_THREADS.run(CrowdTest::dumbbell, "--threads=64"));
    Result<?> paced = Kernel.ONE_THREAD.run(CrowdTest::dumbbell, "--threads=64");
    String fingerprint = Kernel.SEQUENTIAL.run(CrowdTest::dumbbell).fingerprint();
    for (Result<?> result : List.of(paced, forced.join())) {
      assertThat(result.total(TIMEOUTS)).isEqualTo(10 * HOSTS);
      assertThat(result.events()).isEqualTo(HOSTS * (1 + 3 * TRIPS + 10));
      assertThat(result.endTime()).isEqualTo(Time.micros(3 * TRIPS) + Time.seconds(1));
      assertThat(result.fingerprint()).isEqualTo(fingerprint);
    }
  }

  @Test
  void waitingThreadsParkAndEndWithTheRun() throws InterruptedException {
    Set<Thread> earlier = Thread.getAllStackTraces().keySet();
    List<Thread> helpers = new ArrayList<>();
    Runnable awaitParking =
        () -> {
          Thread.getAllStackTraces().keySet().stream()
              .filter(thread -> thread.getName().matches("tutti-\\d+") && !earlier.contains(thread))
              .filter(thread -> thread != Thread.currentThread())
              .forEach(helpers::add);
          while (!helpers.stream().allMatch(thread -> thread.getState() == Thread.State.WAITING)) {
            LockSupport.parkNanos(1_000_000);
          }
        };
    Kernel.THREE_THREADS.run(
        world -> {
          dumbbell(world);
          world.at(Time.micros(10), awaitParking);
        },
        "--threads=8",
        "--stop=20us");
    assertThat(helpers).isNotEmpty();
    for (Thread helper : helpers) {
      helper.join();
    }
  }

  @OnEveryKernel
  void thousandsOfTiesAtOneNodeGoBySender(Kernel kernel) {
    int senders = 3_000;
    Result<?> result =
        kernel.run(
            world -> {
              Probe receiver = world.add(new Probe());
              for (int id = 1; id <= senders; id++) {
                Probe sender = world.add(new Probe());
                sender.next = world.link(sender, receiver, 10_000L + id);
                Sim.after(senders - id, sender).forward(Integer.toString(id));
              }
            });
    assertThat(heardBy(result, 0))
        .isEqualTo(IntStream.rangeClosed(1, senders).mapToObj(id -> id + "@13000").toList());
  }
}
