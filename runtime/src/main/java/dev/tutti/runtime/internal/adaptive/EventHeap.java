package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import java.util.Arrays;

/**
 * Events in order, for those that no lane takes: within the window, far ahead, or in sparse rounds.
 *
 * <p>It is a heap with four children to a parent, whose earliest is found without a branch. An
 * event that precedes all others, as one without delay mostly does, waits in front and is never
 * sifted.
 */
final class EventHeap extends EventBlock {
  private static final int NONE = -1;
  private static final int CHILDREN = 4;

  /**
   * For each length, the first free place of that length. A free place's first word names the next.
   */
  private final int[] firstFree = new int[Header.MAX_LENGTH + 1];

  private int used;
  private int front = NONE;
  private int[] places = new int[16];

  /** The times again, so that sifting seldom has to look at an event. */
  private long[] times = new long[16];

  private int size;

  EventHeap() {
    super(256);
    Arrays.fill(firstFree, NONE);
  }

  boolean isEmpty() {
    return front == NONE && size == 0;
  }

  /** Returns the place of the first event. */
  int first() {
    return front != NONE ? front : places[0];
  }

  long firstTime() {
    return front != NONE ? words[front] : size == 0 ? Long.MAX_VALUE : times[0];
  }

  /** Starts an event, and returns where its arguments go. */
  EventBlock add(long time, long origin, long address) {
    int place = allocate(Header.length(address));
    Header.write(this, place, time, origin, address);
    if (front == NONE ? size == 0 || time < times[0] : precedes(place, front)) {
      int displaced = front;
      front = place;
      place = displaced;
    }
    if (place != NONE) {
      siftUp(place);
    }
    return this;
  }

  /** Takes the first event out of the order. Its place stays valid until it is freed. */
  int remove() {
    int removed = front;
    if (removed != NONE) {
      front = NONE;
      return removed;
    }
    removed = places[0];
    int last = places[--size];
    if (size > 0) {
      // The last event most likely belongs near the bottom, so it is not compared on the way down.
      siftUp(last, sinkHole());
    }
    return removed;
  }

  void free(int place) {
    int length = Header.length(words[place + 2]);
    words[place] = firstFree[length];
    firstFree[length] = place;
  }

  void forEach(EventSink sink) {
    if (front != NONE) {
      sink.accept(this, front);
    }
    for (int i = 0; i < size; i++) {
      sink.accept(this, places[i]);
    }
  }

  /** Moves a hole from the root to a leaf, and returns where it is then. */
  private int sinkHole() {
    long[] keys = times;
    int hole = 0;
    int child = 1;
    for (; child + CHILDREN <= size; child = CHILDREN * hole + 1) {
      long a = keys[child];
      long b = keys[child + 1] - a;
      long c = keys[child + 2];
      long d = keys[child + 3] - c;
      // Each difference's sign is a mask that picks the earlier of two.
      long left = a + (b & b >> 63);
      long across = c + (d & d >> 63) - left;
      int inLeft = (int) (b >>> 63);
      int inRight = 2 + (int) (d >>> 63);
      int earliest = child + inLeft + ((inRight - inLeft) & (int) (across >> 63));
      if (b == 0 || d == 0 || across == 0) {
        earliest = earliestOf(child, child + CHILDREN);
      }
      hole = move(earliest, hole);
    }
    return child < size ? move(earliestOf(child, size), hole) : hole;
  }

  private int earliestOf(int from, int end) {
    int earliest = from;
    for (int i = from + 1; i < end; i++) {
      if (precedes(times[i], places[i], earliest)) {
        earliest = i;
      }
    }
    return earliest;
  }

  private void siftUp(int place) {
    if (size == places.length) {
      places = Arrays.copyOf(places, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    siftUp(place, size++);
  }

  private void siftUp(int place, int from) {
    long time = words[place];
    int hole = from;
    while (hole > 0 && precedes(time, place, (hole - 1) >> 2)) {
      hole = move((hole - 1) >> 2, hole);
    }
    places[hole] = place;
    times[hole] = time;
  }

  private boolean precedes(long time, int place, int index) {
    return time != times[index] ? time < times[index] : precedes(place, places[index]);
  }

  private boolean precedes(int place, int other) {
    return Header.precedes(words, place, words, other);
  }

  private int move(int from, int to) {
    places[to] = places[from];
    times[to] = times[from];
    return from;
  }

  private int allocate(int length) {
    int place = firstFree[length];
    if (place != NONE) {
      firstFree[length] = (int) words[place];
      return place;
    }
    if (used + length > words.length) {
      grow(used + length);
    }
    used += length;
    return used - length;
  }
}
