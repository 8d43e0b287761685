package dev.tutti.runtime.internal.run;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Predicate;

/** The global events still to come, by time and then in the order in which they were made. */
final class Agenda {
  static final long ONCE = 0;

  /** The site is the method or the call that made the event, as the checker names it. */
  record Entry(long time, long rank, long period, String name, String site, Runnable action) {}

  private final PriorityQueue<Entry> entries =
      new PriorityQueue<>(Comparator.comparingLong(Entry::time).thenComparingLong(Entry::rank));
  private long made;
  private int onceOnly;

  /** An event at the largest long never comes. */
  void add(long time, long period, String name, String site, Runnable action) {
    if (time == Long.MAX_VALUE) {
      return;
    }
    entries.add(new Entry(time, made++, period, name, site, action));
    onceOnly += period == ONCE ? 1 : 0;
  }

  long nextTime() {
    return entries.isEmpty() ? Long.MAX_VALUE : entries.element().time();
  }

  boolean hasOnlyPeriodic() {
    return onceOnly == 0;
  }

  boolean anyMatch(Predicate<Entry> test) {
    return entries.stream().anyMatch(test);
  }

  List<Runnable> actions() {
    return entries.stream().map(Entry::action).toList();
  }

  Entry take() {
    Entry entry = entries.remove();
    if (entry.period() == ONCE) {
      onceOnly--;
    } else if (entry.period() < Long.MAX_VALUE - entry.time()) {
      entries.add(
          new Entry(
              entry.time() + entry.period(),
              entry.rank(),
              entry.period(),
              entry.name(),
              entry.site(),
              entry.action()));
    }
    return entry;
  }
}
