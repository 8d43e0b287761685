package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TraceTest {
  record Parcel(int size, double weight, List<String> tags) {}

  static class Door {
    @Handler
    void knock(char who) {}
  }

  @Node
  static class Depot {
    @Link(delay = "10ps")
    Depot next;

    final Door door = new Door();
    final Alarm alarm = new Alarm(() -> Sim.after(1, door).knock('k'));
    int weighed;

    @Handler
    void take(Parcel parcel, int hops) {
      weighed += parcel.tags().size();
      alarm.set(10);
      if (hops > 0) {
        next.take(parcel, hops - 1);
      }
    }
  }

  private static void build(World world) {
    Depot first = world.add(new Depot());
    first.next = world.add(new Depot());
    Sim.after(1, first).take(new Parcel(3, Double.parseDouble("2e23"), List.of("a", "b")), 1);
  }

  @OnEveryKernel
  void eventsComeByTimeThenNodeAndChangeNothing(Kernel kernel, @TempDir Path out) {
    Result<?> traced = kernel.run(TraceTest::build, "--trace", "all");
    assertThat(traced.output())
        .isEqualTo(
            """
            time_ps,node,class,sender,handler,arguments
            1,0,Depot,-1,take,"parcel=Parcel[size=3, weight=2.0E23, tags=[a, b]], hops=1"
            11,0,Depot,0,(timer),
            11,1,Depot,0,take,"parcel=Parcel[size=3, weight=2.0E23, tags=[a, b]], hops=0"
            12,0,Depot,0,Door.knock,who=k
            21,1,Depot,1,(timer),
            22,1,Depot,1,Door.knock,who=k
            """);
    assertThat(traced.fingerprint()).isEqualTo(kernel.run(TraceTest::build).fingerprint());
    assertThat(kernel.lines(TraceTest::build, "--trace", "1")).hasSize(4);
    assertThat(kernel.lines(TraceTest::build, "--trace", "0-1,1", "--out", out.toString()))
        .isEmpty();
    assertThat(out.resolve("trace.csv")).hasContent(traced.output());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "x | is no node id",
        "0, | is no node id",
        "3-1 | runs backwards",
        "99999999999 | no model has",
        "1-5 | no node 2: the ids are 0 to 1"
      })
  void badNodesAreNamed(String nodes, String message) {
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(TraceTest::build, "--trace", nodes))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("--trace", message);
  }
}
