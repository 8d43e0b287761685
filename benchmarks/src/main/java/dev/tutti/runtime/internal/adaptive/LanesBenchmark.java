package dev.tutti.runtime.internal.adaptive;

import java.util.ArrayDeque;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** One event's way through a lane: appended, gathered and sorted among a bundle's others. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
@Fork(1)
public class LanesBenchmark {
  private static final int EVENTS = 2048;
  private static final int NODES = 32;
  private static final int ARGUMENT_WORDS = 3;
  private static final long SLOT_LENGTH = 3_000_000;

  private final ChunkPool small = new ChunkPool(Chunk.SMALL, new ArrayDeque<>());
  private final ChunkPool large = new ChunkPool(Chunk.LARGE, new ArrayDeque<>());
  private final Lanes lanes = new Lanes(Long.SIZE, 1, small, large);
  private final Batch batch = new Batch();
  private final int[] placement = IntStream.range(0, NODES).toArray();
  private final SplittableRandom random = new SplittableRandom(1);
  private final long[] due = new long[1];
  private long slot;

  @Benchmark
  @OperationsPerInvocation(EVENTS)
  public int event() {
    slot++;
    for (int i = 0; i < EVENTS; i++) {
      long address = Header.address(i, ARGUMENT_WORDS, random.nextInt(NODES));
      lanes.add(slot, 0, random.nextLong(SLOT_LENGTH), Header.origin(0, 1, 0), address);
    }
    lanes.close(due);
    batch.clear();
    batch.takeOver(lanes.take(slot, 0), small, large);
    batch.sort(placement, 0, SLOT_LENGTH);
    return batch.place(0);
  }
}
