package dev.tutti.runtime.internal.state;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The shared objects that have lately gone through one pipe. Both ends keep the same list, so the
 * tip of a chain can be sent without the rest.
 */
final class RecentObjects {
  private static final int CAPACITY = 1 << 14;

  private final List<Object> objects = new ArrayList<>();
  private final IdentityHashMap<Object, Integer> places = new IdentityHashMap<>();
  private final List<Object> inThisMessage = new ArrayList<>();
  private int next;

  @Nullable Integer placeOf(Object object) {
    return places.get(object);
  }

  Object at(int place) {
    return objects.get(place);
  }

  void add(Object object) {
    inThisMessage.add(object);
  }

  /** The first of a message are kept longest: later messages build on the tip of a chain. */
  void endMessage() {
    for (int i = Math.min(CAPACITY, inThisMessage.size()) - 1; i >= 0; i--) {
      Object object = inThisMessage.get(i);
      if (next == objects.size()) {
        objects.add(object);
      } else {
        places.remove(objects.set(next, object));
      }
      places.put(object, next);
      next = (next + 1) % CAPACITY;
    }
    inThisMessage.clear();
  }
}
