package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import java.util.Arrays;

/** Events in order, for those that no lane can take: within the window, or far ahead. */
final class EventHeap extends EventBlock {
  private static final int END = -1;

  /**
   * For each length, the first free place of that length. A free place's first word names the next.
   */
  private final int[] firstFree = new int[Header.MAX_LENGTH + 1];

  private int used;
  private int[] places = new int[16];

  /** The times again, so that sifting seldom has to look at an event. */
  private long[] times = new long[16];

  private int size;

  EventHeap() {
    super(256);
    Arrays.fill(firstFree, END);
  }

  boolean isEmpty() {
    return size == 0;
  }

  /** Returns the place of the first event. */
  int first() {
    return places[0];
  }

  long firstTime() {
    return size == 0 ? Long.MAX_VALUE : times[0];
  }

  /** Starts an event, and returns where its arguments go. */
  EventBlock add(long time, long origin, long address) {
    int place = allocate(Header.length(address));
    Header.write(this, place, time, origin, address);
    if (size == places.length) {
      places = Arrays.copyOf(places, 2 * size);
      times = Arrays.copyOf(times, 2 * size);
    }
    int hole = size++;
    while (hole > 0 && precedes(time, place, (hole - 1) >> 1)) {
      hole = move((hole - 1) >> 1, hole);
    }
    places[hole] = place;
    times[hole] = time;
    return this;
  }

  /** Takes the first event out of the order. Its place stays valid until it is freed. */
  int remove() {
    int removed = places[0];
    int place = places[--size];
    long time = times[size];
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && precedes(times[child + 1], places[child + 1], child)) {
        child++;
      }
      if (precedes(time, place, child)) {
        break;
      }
      hole = move(child, hole);
    }
    places[hole] = place;
    times[hole] = time;
    return removed;
  }

  void free(int place) {
    int length = Header.length(words[place + 2]);
    words[place] = firstFree[length];
    firstFree[length] = place;
  }

  void forEach(EventSink sink) {
    for (int i = 0; i < size; i++) {
      sink.accept(this, places[i]);
    }
  }

  private boolean precedes(long time, int place, int index) {
    return time != times[index]
        ? time < times[index]
        : Header.precedes(words, place, words, places[index]);
  }

  private int move(int from, int to) {
    places[to] = places[from];
    times[to] = times[from];
    return from;
  }

  private int allocate(int length) {
    int place = firstFree[length];
    if (place != END) {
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
