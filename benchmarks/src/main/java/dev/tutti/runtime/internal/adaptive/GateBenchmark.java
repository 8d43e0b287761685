package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.SimThread;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** An empty round: what it costs to let one helper in, and to see it leave. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class GateBenchmark {
  private final Gate gate = new Gate(2);
  private final AtomicLong entered = new AtomicLong();

  @Setup
  public void startHelper() {
    new SimThread("helper", this::help).start();
  }

  private void help() {
    for (long round = 0; (round = gate.enter(1, round)) != Gate.SHUT_DOWN; gate.leave()) {
      entered.incrementAndGet();
    }
  }

  @TearDown
  public void stopHelper() {
    gate.shutDown();
  }

  @Benchmark
  public void round() {
    long before = entered.get();
    gate.open(1);
    while (entered.get() == before) {
      Thread.onSpinWait();
    }
    gate.closeAndAwait();
  }
}
