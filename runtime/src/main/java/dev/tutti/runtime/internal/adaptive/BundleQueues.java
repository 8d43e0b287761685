package dev.tutti.runtime.internal.adaptive;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicIntegerArray;

/** A queue of bundles for each thread. Filling them is rare; a round only rewinds them. */
final class BundleQueues {
  /** Gives each cursor a cache line of its own. */
  private static final int SPACING = 32;

  private final int[] bundles;
  private final int[] starts;
  private final AtomicIntegerArray cursors;
  private long[] due = {};

  BundleQueues(int bundleCount, int threads) {
    bundles = new int[bundleCount];
    starts = new int[threads + 1];
    cursors = new AtomicIntegerArray((threads + 1) * SPACING);
  }

  /** Puts each bundle in the queue of its home, in the given order. */
  void fill(int[] order, int[] home) {
    Arrays.fill(starts, 0);
    for (int queue : home) {
      starts[queue + 1]++;
    }
    for (int queue = 1; queue < starts.length; queue++) {
      starts[queue] += starts[queue - 1];
    }
    int[] ends = starts.clone();
    for (int bundle : order) {
      bundles[ends[home[bundle]]++] = bundle;
    }
  }

  /** Plain writes: the gate publishes them. */
  void rewind(long[] due) {
    this.due = due;
    for (int queue = 0; queue < starts.length - 1; queue++) {
      cursors.setPlain(cursorOf(queue), starts[queue]);
    }
  }

  /** Takes the next due bundle of a queue, or returns {@link Schedule#DONE}. */
  int take(int queue) {
    while (true) {
      int from = cursors.getOpaque(cursorOf(queue));
      int at = nextDue(queue, from);
      if (at == starts[queue + 1]) {
        if (at != from) {
          cursors.setOpaque(cursorOf(queue), at);
        }
        return Schedule.DONE;
      }
      if (cursors.compareAndSet(cursorOf(queue), from, at + 1)) {
        return bundles[at];
      }
    }
  }

  boolean isEmpty(int queue) {
    return nextDue(queue, cursors.get(cursorOf(queue))) == starts[queue + 1];
  }

  private int nextDue(int queue, int from) {
    int at = from;
    while (at < starts[queue + 1] && (due[bundles[at] >> 6] & 1L << bundles[at]) == 0) {
      at++;
    }
    return at;
  }

  private static int cursorOf(int queue) {
    return queue * SPACING + SPACING / 2;
  }
}
