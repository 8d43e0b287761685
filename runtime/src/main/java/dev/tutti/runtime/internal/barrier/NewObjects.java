package dev.tutti.runtime.internal.barrier;

import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/** The objects that global events have made. They are hashed only once one is asked for. */
final class NewObjects {
  private List<Object> all = new ArrayList<>();
  private Set<Object> index = Set.of();
  private int indexed;

  /** Returns how many there are now. */
  int add(Object object) {
    all.add(object);
    return all.size();
  }

  boolean contains(Object object) {
    if (indexed == 0 && !all.isEmpty()) {
      index = Collections.newSetFromMap(new IdentityHashMap<>(all.size()));
    }
    while (indexed < all.size()) {
      index.add(all.get(indexed++));
    }
    return indexed > 0 && index.contains(object);
  }

  List<Object> all() {
    return all;
  }

  void clear() {
    all = all.isEmpty() ? all : new ArrayList<>();
    index = Set.of();
    indexed = 0;
  }
}
