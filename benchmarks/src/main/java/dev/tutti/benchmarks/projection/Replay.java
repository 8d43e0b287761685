package dev.tutti.benchmarks.projection;

import dev.tutti.runtime.internal.adaptive.Bundling;
import dev.tutti.runtime.internal.adaptive.FixedSchedule;
import dev.tutti.runtime.internal.adaptive.Schedule;
import dev.tutti.runtime.internal.adaptive.Scheduler;
import it.unimi.dsi.fastutil.longs.LongHeapPriorityQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Runs a trace on imagined cores. Each claims its next bundle at the moment it would be free. */
final class Replay {
  /** A time and a core in one number, so that the earliest comes out of a heap first. */
  private static final int CORE_BITS = 12;

  private final Trace trace;
  private final Policy policy;
  private final int cores;
  private final Bundling bundling;
  private final Schedule schedule;

  Replay(Trace trace, Policy policy, int cores) {
    this.trace = trace;
    this.policy = policy;
    this.cores = cores;
    int[] weights = trace.weights().toIntArray();
    int[] parts = policy == Policy.FIXED ? trace.parts().toIntArray() : new int[weights.length];
    bundling = new Bundling(weights, parts, cores * Bundling.BUNDLES_PER_THREAD);
    schedule =
        policy == Policy.FIXED
            ? new FixedSchedule(bundling.partOfBundle(), cores)
            : new Scheduler(bundling.count(), weights.length, cores);
  }

  /** Returns the speed-up over one core, when each round costs {@code overheadNanos} more. */
  double speedUp(long overheadNanos) {
    long work = 0;
    long elapsed = 0;
    for (Trace.Round round : trace.rounds()) {
      long[] nanos = new long[bundling.count()];
      long[] events = new long[bundling.count()];
      long[] due = new long[bundling.count() / Long.SIZE + 1];
      for (int i = 0; i < round.lps().size(); i++) {
        int bundle = bundling.bundleOf(round.lps().getInt(i));
        nanos[bundle] += round.nanos().getInt(i);
        events[bundle] += round.events().getInt(i);
        due[bundle / Long.SIZE] |= 1L << bundle;
      }
      work += Arrays.stream(nanos).sum();
      elapsed +=
          overheadNanos
              + (policy == Policy.FORESIGHT ? withForesight(nanos) : scheduled(due, nanos, events));
    }
    return (double) work / (double) elapsed;
  }

  private long scheduled(long[] due, long[] nanos, long[] events) {
    schedule.plan(due);
    schedule.lookAhead();
    LongHeapPriorityQueue free = allFree();
    long end = 0;
    while (!free.isEmpty()) {
      long next = free.dequeueLong();
      end = next >> CORE_BITS;
      int bundle = schedule.claim((int) next & ((1 << CORE_BITS) - 1));
      if (bundle != Schedule.DONE) {
        free.enqueue(next + (nanos[bundle] << CORE_BITS));
        if (policy == Policy.TIME) {
          schedule.estimate(bundle, nanos[bundle]);
        } else if (policy == Policy.EVENTS) {
          schedule.estimate(bundle, events[bundle]);
        }
      }
    }
    return end;
  }

  private long withForesight(long[] nanos) {
    Arrays.sort(nanos);
    LongHeapPriorityQueue free = allFree();
    long end = 0;
    for (int i = nanos.length - 1; i >= 0; i--) {
      long next = free.dequeueLong() + (nanos[i] << CORE_BITS);
      end = Math.max(end, next >> CORE_BITS);
      free.enqueue(next);
    }
    return end;
  }

  private LongHeapPriorityQueue allFree() {
    LongHeapPriorityQueue free = new LongHeapPriorityQueue(cores);
    IntStream.range(0, cores).forEach(free::enqueue);
    return free;
  }
}
