package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Thousands of LPs whose traffic rises and falls, so that the kernel changes its ways often. */
class TidesTest {
  private static final int PEERS = 4000;

  @Node
  static class Peer {
    @Link(delay = "1us")
    final List<Peer> far = new ArrayList<>();

    @Link final List<Peer> near = new ArrayList<>();
    private final Alarm silence = new Alarm(() -> near.get(0).hear("woken", 0));

    @Handler
    void hear(String rumor, int hopsLeft) {
      if (hopsLeft == 0) {
        if (Sim.random().nextInt(50) == 0) {
          System.out.println(Sim.now() + " " + Sim.nodeId() + " " + rumor);
        }
        return;
      }
      silence.set(Time.micros(Sim.random().nextInt(3000)));
      if (Sim.random().nextInt(4) == 0) {
        near.get(0).hear(rumor, hopsLeft - 1);
      } else {
        long delay = Time.nanos(500L * Sim.random().nextInt(8));
        Sim.after(delay, far.get(Sim.random().nextInt(far.size()))).hear(rumor, hopsLeft - 1);
      }
    }
  }

  private static void build(World world) {
    List<Peer> all = Stream.generate(() -> world.add(new Peer())).limit(PEERS).toList();
    for (int i = 0; i < PEERS; i++) {
      all.get(i).near.add(all.get(i ^ 1));
      for (int j = 0; j < 3; j++) {
        all.get(i).far.add(all.get(Sim.random().nextInt(PEERS)));
      }
    }
    Sim.after(0, all.get(0)).hear("steady", 5000);
    for (int wave = 0; wave < 4; wave++) {
      for (int i = 0; i < 50 << (2 * wave); i++) {
        Sim.after(Time.millis(4L * wave), all.get(i)).hear("wave " + wave, 200 >> wave);
      }
    }
  }

  @Test
  void theResultsAreTheOracles() {
    Result<?> oracle = Kernel.SEQUENTIAL.run(TidesTest::build);
    for (Result<?> result :
        List.of(
            Kernel.ONE_THREAD.run(TidesTest::build),
            Kernel.ONE_THREAD.run(TidesTest::build, "--threads=2"),
            Kernel.THREE_THREADS.run(TidesTest::build))) {
      assertThat(result.fingerprint()).isEqualTo(oracle.fingerprint());
      assertThat(result.output()).isEqualTo(oracle.output()).contains("woken");
    }
  }
}
