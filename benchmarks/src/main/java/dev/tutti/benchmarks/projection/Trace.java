package dev.tutti.benchmarks.projection;

import dev.tutti.runtime.internal.adaptive.CostTrace;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.IntBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** A file of {@code --cost-trace}, from its last partition on. */
record Trace(IntList weights, IntList parts, List<Trace.Round> rounds) {
  /** The LPs that ran, and what each cost. */
  record Round(IntList lps, IntList nanos, IntList events) {
    Round() {
      this(new IntArrayList(), new IntArrayList(), new IntArrayList());
    }
  }

  static Trace read(Path file) throws IOException {
    IntBuffer numbers = ByteBuffer.wrap(Files.readAllBytes(file)).asIntBuffer();
    if (!numbers.hasRemaining() || numbers.get(0) != CostTrace.PARTITION) {
      throw new IOException(file + " was not written by --cost-trace");
    }
    Trace trace = new Trace(new IntArrayList(), new IntArrayList(), new ArrayList<>());
    for (Round round = new Round(); numbers.remaining() > 0; ) {
      int first = numbers.get();
      if (first == CostTrace.PARTITION) {
        trace = new Trace(new IntArrayList(), new IntArrayList(), new ArrayList<>());
        for (int lps = numbers.get(); lps > 0; lps--) {
          trace.weights.add(numbers.get());
          trace.parts.add(numbers.get());
        }
      } else if (first == CostTrace.ROUND_END) {
        trace.rounds.add(round);
        round = new Round();
      } else {
        round.lps.add(first);
        round.nanos.add(numbers.get());
        round.events.add(numbers.get());
      }
    }
    return trace;
  }

  /** Leaves out the first half, in which the JIT was still at work. */
  Trace laterHalf() {
    return new Trace(weights, parts, rounds.subList(rounds.size() / 2, rounds.size()));
  }
}
