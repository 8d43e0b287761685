package dev.tutti.runtime.internal.safety;

import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/** A set of objects by identity, which does not keep them alive. */
final class WeakIdentitySet {
  private static final int SMALLEST = 64;

  private static final class Entry extends WeakReference<Object> {
    final int hash;

    Entry(Object object, int hash) {
      super(object);
      this.hash = hash;
    }
  }

  /** Open addressing. The entries of collected objects stay until the table is made anew. */
  private @Nullable Entry[] table = new Entry[SMALLEST];

  private int used;

  boolean contains(Object object) {
    return table[placeOf(object, System.identityHashCode(object))] != null;
  }

  void add(Object object) {
    int hash = System.identityHashCode(object);
    int place = placeOf(object, hash);
    if (table[place] == null) {
      table[place] = new Entry(object, hash);
      if (2 * ++used > table.length) {
        rebuild();
      }
    }
  }

  private int placeOf(@Nullable Object object, int hash) {
    int place = hash & (table.length - 1);
    for (Entry entry = table[place];
        entry != null && !(object != null && entry.hash == hash && entry.refersTo(object));
        entry = table[place]) {
      place = (place + 1) & (table.length - 1);
    }
    return place;
  }

  private void rebuild() {
    @Nullable Entry[] old = table;
    int live = 0;
    for (Entry entry : old) {
      live += entry == null || entry.refersTo(null) ? 0 : 1;
    }
    table = new Entry[Math.max(SMALLEST, 4 * Integer.highestOneBit(live + live / 2))];
    used = 0;
    for (Entry entry : old) {
      if (entry != null && !entry.refersTo(null)) {
        table[placeOf(null, entry.hash)] = entry;
        used++;
      }
    }
  }
}
