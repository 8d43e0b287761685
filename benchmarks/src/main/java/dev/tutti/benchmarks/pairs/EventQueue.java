package dev.tutti.benchmarks.pairs;

import java.util.PriorityQueue;

/** The event list of the plain programs. Its times are picoseconds. */
public final class EventQueue {
  private final PriorityQueue<Event> events = new PriorityQueue<>();
  private long now;
  private long made;
  private int cancelled;

  /** An action that is due at a time. */
  public static final class Event implements Comparable<Event> {
    private final long time;
    private final long order;
    private final Runnable action;
    private boolean pending = true;

    private Event(long time, long order, Runnable action) {
      this.time = time;
      this.order = order;
      this.action = action;
    }

    @Override
    public int compareTo(Event other) {
      return time != other.time ? Long.compare(time, other.time) : Long.compare(order, other.order);
    }
  }

  public long now() {
    return now;
  }

  public Event after(long delay, Runnable action) {
    Event event = new Event(now + delay, made++, action);
    events.add(event);
    return event;
  }

  /** Removing one event would search the queue, so they are swept out once they are half of it. */
  public void cancel(Event event) {
    if (event.pending) {
      event.pending = false;
      if (++cancelled > events.size() / 2) {
        events.removeIf(other -> !other.pending);
        cancelled = 0;
      }
    }
  }

  /** Runs the events before {@code end}. */
  public void runUntil(long end) {
    for (Event event = events.poll(); event != null && event.time < end; event = events.poll()) {
      if (event.pending) {
        event.pending = false;
        now = event.time;
        event.action.run();
      } else {
        cancelled--;
      }
    }
  }
}
