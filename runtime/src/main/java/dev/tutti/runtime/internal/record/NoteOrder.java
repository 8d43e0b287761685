package dev.tutti.runtime.internal.record;

import java.util.function.Consumer;

/** Passes on the entries of all threads' logs by time, and then by node. */
final class NoteOrder {
  interface TextSink {
    void write(int stream, byte[] bytes, int offset, int length);
  }

  /** Runs as short as this are sorted by insertion. */
  private static final int SHORT_RUN = 12;

  /** The entries of all logs, one log after another. */
  private final NoteLog all = new NoteLog(false);

  private int[] order = {};
  private int[] spare = {};

  /** Empties a log into this. */
  void take(NoteLog log) {
    all.addAll(log);
    log.clear();
  }

  /** Passes on what it has taken up to and at {@code lastTime}, and forgets the rest. */
  void release(long lastTime, TextSink texts, Consumer<Note> others) {
    try {
      int size = all.size;
      if (order.length < size) {
        order = new int[2 * size];
        spare = new int[2 * size];
      }
      for (int i = 0; i < size; i++) {
        order[i] = i;
      }
      sort(0, size);
      // The second array has done its work, and now tells which note an entry is.
      for (int i = 0, note = 0; note < all.notes.size(); i++) {
        spare[i] = all.streams[i] == NoteLog.NOTE ? note++ : 0;
      }
      for (int i = 0; i < size && all.times[order[i]] <= lastTime; i++) {
        int entry = order[i];
        int stream = all.streams[entry];
        if (stream == NoteLog.NOTE) {
          others.accept(all.notes.get(spare[entry]));
        } else {
          texts.write(stream, all.bytes, all.start(entry), all.end(entry) - all.start(entry));
        }
      }
    } finally {
      all.clear();
    }
  }

  /**
   * A node's entries of one time are all in one log, so a stable sort keeps their order. Each log
   * is in order but for its stretches of one round, so most merges have little or nothing to move.
   */
  private void sort(int from, int to) {
    int[] order = this.order;
    if (to - from <= SHORT_RUN) {
      for (int i = from + 1; i < to; i++) {
        int entry = order[i];
        int at = i;
        for (; at > from && precedes(entry, order[at - 1]); at--) {
          order[at] = order[at - 1];
        }
        order[at] = entry;
      }
      return;
    }
    int middle = (from + to) >>> 1;
    sort(from, middle);
    sort(middle, to);
    int first = from;
    for (int high = middle; first < high; ) {
      int probe = (first + high) >>> 1;
      if (precedes(order[middle], order[probe])) {
        high = probe;
      } else {
        first = probe + 1;
      }
    }
    System.arraycopy(order, first, spare, first, middle - first);
    for (int left = first, right = middle, at = first; left < middle; at++) {
      order[at] =
          right < to && precedes(order[right], spare[left]) ? order[right++] : spare[left++];
    }
  }

  private boolean precedes(int entry, int other) {
    long[] times = all.times;
    return times[entry] != times[other]
        ? times[entry] < times[other]
        : all.nodes[entry] < all.nodes[other];
  }
}
