package dev.tutti.benchmarks.phold;

import java.util.Arrays;
import java.util.SplittableRandom;

/** The same work on a binary heap of primitive arrays, with the JDK's fastest random numbers. */
final class HeapPhold {
  private final long[] times = new long[Phold.LPS * Phold.EVENTS_EACH];
  private final int[] targets = new int[times.length];
  private final SplittableRandom random = new SplittableRandom(1);

  HeapPhold() {
    Arrays.setAll(times, unused -> delay());
    Arrays.sort(times);
    Arrays.setAll(targets, event -> event % Phold.LPS);
  }

  /** Takes the simulated time in units. */
  public static void main(String[] arguments) {
    HeapPhold phold = new HeapPhold();
    long began = System.nanoTime();
    long events = phold.runUntil(2 * Phold.HALF_UNIT * Long.parseLong(arguments[0]));
    System.out.println(
        "events=" + events + " run_seconds=" + (double) (System.nanoTime() - began) / 1e9);
  }

  long runUntil(long stop) {
    long events = 0;
    for (; times[0] < stop; events++) {
      int target = random.nextDouble() < Phold.REMOTE ? random.nextInt(Phold.LPS) : targets[0];
      replaceFirst(times[0] + delay(), target);
    }
    return events;
  }

  private long delay() {
    return Phold.HALF_UNIT + (long) (Phold.HALF_UNIT * random.nextExponential());
  }

  private void replaceFirst(long time, int target) {
    int hole = 0;
    for (int child = 1; child < times.length; child = 2 * hole + 1) {
      if (child + 1 < times.length) {
        child += (int) ((times[child + 1] - times[child]) >>> 63);
      }
      if (time <= times[child]) {
        break;
      }
      times[hole] = times[child];
      targets[hole] = targets[child];
      hole = child;
    }
    times[hole] = time;
    targets[hole] = target;
  }
}
