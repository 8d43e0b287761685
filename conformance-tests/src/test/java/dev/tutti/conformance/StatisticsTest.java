package dev.tutti.conformance;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.tutti.annotations.Handler;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Result;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Phaser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Counters, histograms and tables. */
class StatisticsTest {
  record Row(int node, long time, String text, List<Integer> list) {}

  record OtherRow(int value) {}

  static final Counter COUNT = Counter.named("count");
  static final Histogram VALUES = Histogram.named("values");
  static final Table<Row> ROWS = Table.named("rows", Row.class);

  static class Meter extends Probe {
    @Handler
    void count(long amount) {
      COUNT.add(amount);
      VALUES.add(amount);
    }

    @Handler
    void sample(double value) {
      VALUES.add(value);
    }

    @Handler
    void row(String text) {
      List<Integer> list = new ArrayList<>(List.of(1));
      ROWS.add(new Row(Sim.nodeId(), Sim.now(), text, list));
      list.add(2);
    }
  }

  @OnEveryKernel
  void totalsAreThoseOfTheMoment(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              for (int i = 1; i <= 100; i++) {
                Sim.after(i, world.add(new Meter())).count(i);
              }
              Counter.named("count").add(-50);
              world.at(
                  11,
                  () -> {
                    Distribution early = VALUES.total();
                    System.out.println(COUNT.total());
                    world.onFinish(() -> System.out.println(early.count()));
                  });
            });
    assertThat(result.output().lines()).containsExactly("5", "10");
    assertThat(result.total(COUNT)).isEqualTo(5_000);
    assertThat(result.total(Counter.named("unused"))).isZero();
    Distribution values = result.total(VALUES);
    assertThat(values.count()).isEqualTo(100);
    assertThat(
            List.of(values.sum(), values.mean(), values.min(), values.max(), values.percentile(99)))
        .containsExactly(5_050.0, 50.5, 1.0, 100.0, 99.0);
    assertThat(List.of(COUNT.name(), VALUES.name(), ROWS.name()))
        .containsExactly("count", "values", "rows");
  }

  @OnEveryKernel
  void sumsAreExact(Kernel kernel) {
    Result<?> result =
        kernel.run(
            world -> {
              for (double value : new double[] {1e100, 1, -1e100, 0.25}) {
                Sim.after(0, world.add(new Meter())).sample(value);
              }
            });
    assertThat(result.total(VALUES).sum()).isEqualTo(1.25);
  }

  @OnEveryKernel
  void rowsAreCopiedAndComeInOrderOfTimeThenNode(Kernel kernel, @TempDir Path out) {
    Result<?> result =
        kernel.run(
            world -> {
              Meter first = world.add(new Meter());
              Meter second = world.add(new Meter());
              Sim.after(2, second).row("a, \"b\"");
              Sim.after(2, first).row("=1+1");
              Sim.after(1, second).row("early");
              world.at(
                  2,
                  () -> {
                    ROWS.add(new Row(-1, 2, null, List.of()));
                    System.out.print(ROWS.rows().size());
                  });
            },
            "--out",
            out.toString());
    assertThat(result.output()).isEqualTo("2");
    assertThat(result.rows(ROWS))
        .containsExactly(
            new Row(1, 1, "early", List.of(1)),
            new Row(-1, 2, null, List.of()),
            new Row(0, 2, "=1+1", List.of(1)),
            new Row(1, 2, "a, \"b\"", List.of(1)));
    assertThat(out.resolve("rows.csv"))
        .hasContent(
            """
            node,time,text,list
            1,1,early,[1]
            -1,2,,[]
            0,2,'=1+1,[1]
            1,2,"a, ""b""\",[1]
            """);
  }

  @Test
  void misuseIsNamed() {
    assertThatThrownBy(() -> Table.named("../up", Row.class)).hasMessageContaining("name a file");
    assertThatThrownBy(COUNT::total).hasMessageContaining("ask its Result");
    assertThatThrownBy(() -> Kernel.ONE_THREAD.run(world -> VALUES.add(Double.NaN)))
        .hasRootCauseMessage("A histogram takes finite values, not NaN");
    assertThatThrownBy(
            () ->
                Kernel.ONE_THREAD.run(
                    world -> {
                      ROWS.add(new Row(0, 0, "", List.of()));
                      Table.named("rows", OtherRow.class).add(new OtherRow(1));
                    }))
        .hasMessageStartingWith("Two tables are named 'rows'");
  }

  @OnEveryKernel
  void twoRunsAtOnceNeverMix(Kernel kernel) {
    Phaser lockStep = new Phaser(2);
    CompletableFuture<Result<?>> other =
        CompletableFuture.supplyAsync(() -> runInLockStep(kernel, lockStep, 7));
    Result<?> threes = runInLockStep(kernel, lockStep, 3);
    assertHoldsOnly(threes, 3);
    assertHoldsOnly(other.join(), 7);
  }

  private static Result<?> runInLockStep(Kernel kernel, Phaser lockStep, int amount) {
    return kernel.run(
        world -> {
          for (int time = 0; time < 50; time++) {
            Meter meter = world.add(new Meter());
            Sim.after(time, meter).count(amount);
            Sim.after(time, meter).row("" + amount);
            Sim.after(time, meter).print("" + amount);
          }
          world.every(10, lockStep::arriveAndAwaitAdvance);
          world.onFinish(lockStep::arriveAndDeregister);
        });
  }

  private static void assertHoldsOnly(Result<?> result, int amount) {
    assertThat(result.total(COUNT)).isEqualTo(50L * amount);
    assertThat(result.total(VALUES).sum()).isEqualTo(50.0 * amount);
    assertThat(result.rows(ROWS).stream().map(Row::text)).hasSize(50).containsOnly("" + amount);
    assertThat(result.output().lines()).hasSize(50).containsOnly("" + amount);
  }
}
