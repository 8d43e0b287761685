package dev.tutti.runtime.internal.event;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The parts that a node has sent events to. No field need lead to such a part, yet it is the node's
 * state until its event has run, and so are the links that it holds.
 */
final class PendingParts {
  private @Nullable Object[] parts = new Object[4];
  private long[] times = new long[4];
  private int size;

  void add(Object part, long time, long now) {
    if (size > 0 && parts[size - 1] == part) {
      times[size - 1] = Math.max(times[size - 1], time);
      return;
    }
    if (size == parts.length) {
      makeRoom(now);
    }
    parts[size] = part;
    times[size++] = time;
  }

  /** Lists, in the order of sending, those whose events are not before {@code now}. */
  void listInto(List<Object> pending, long now) {
    for (int i = 0; i < size; i++) {
      if (times[i] >= now) {
        pending.add(Objects.requireNonNull(parts[i]));
      }
    }
  }

  private void makeRoom(long now) {
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (times[i] >= now) {
        parts[kept] = parts[i];
        times[kept++] = times[i];
      }
    }
    Arrays.fill(parts, kept, size, null);
    size = kept;
    if (2 * kept > parts.length) {
      parts = Arrays.copyOf(parts, 2 * parts.length);
      times = Arrays.copyOf(times, parts.length);
    }
  }
}
