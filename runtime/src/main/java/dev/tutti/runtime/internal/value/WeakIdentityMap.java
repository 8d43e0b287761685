package dev.tutti.runtime.internal.value;

import java.lang.ref.ReferenceQueue;
import java.lang.ref.WeakReference;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A map by identity that keeps no key alive. It is for one thread. */
public final class WeakIdentityMap<V> {
  /** An entry also leads back to its key, for as long as that lives. */
  public static final class Entry<V> extends WeakReference<Object> {
    private final int hash;
    private final V value;
    private @Nullable Entry<V> next;

    private Entry(Object key, V value, ReferenceQueue<Object> queue) {
      super(key, queue);
      this.hash = System.identityHashCode(key);
      this.value = value;
    }

    public V value() {
      return value;
    }
  }

  private final ReferenceQueue<Object> collected = new ReferenceQueue<>();
  private final Consumer<Entry<V>> onLoss;
  private @Nullable Entry<V>[] buckets = newBuckets(16);
  private int size;

  /** Tells {@code onLoss} of each entry whose key has been collected. */
  public WeakIdentityMap(Consumer<Entry<V>> onLoss) {
    this.onLoss = onLoss;
  }

  public @Nullable V get(Object key) {
    if (size == 0) {
      return null;
    }
    Entry<V> entry = buckets[System.identityHashCode(key) & (buckets.length - 1)];
    while (entry != null && !entry.refersTo(key)) {
      entry = entry.next;
    }
    return entry == null ? null : entry.value;
  }

  /** Takes a key that is not in the map. */
  public Entry<V> put(Object key, V value) {
    dropCollected();
    if (++size > buckets.length) {
      grow();
    }
    Entry<V> entry = new Entry<>(key, value, collected);
    link(entry);
    return entry;
  }

  private void link(Entry<V> entry) {
    int bucket = entry.hash & (buckets.length - 1);
    entry.next = buckets[bucket];
    buckets[bucket] = entry;
  }

  private void grow() {
    @Nullable Entry<V>[] old = buckets;
    buckets = newBuckets(2 * old.length);
    for (Entry<V> first : old) {
      for (Entry<V> entry = first; entry != null; ) {
        Entry<V> next = entry.next;
        link(entry);
        entry = next;
      }
    }
  }

  @SuppressWarnings("unchecked") // The queue gets only this map's entries.
  private void dropCollected() {
    for (Entry<V> lost; (lost = (Entry<V>) collected.poll()) != null; size--) {
      int bucket = lost.hash & (buckets.length - 1);
      Entry<V> before = Objects.requireNonNull(buckets[bucket]);
      if (before == lost) {
        buckets[bucket] = lost.next;
      } else {
        while (before.next != lost) {
          before = Objects.requireNonNull(before.next);
        }
        before.next = lost.next;
      }
      onLoss.accept(lost);
    }
  }

  @SuppressWarnings("unchecked") // Java makes no array of a generic type.
  private static <V> @Nullable Entry<V>[] newBuckets(int count) {
    return (Entry<V>[]) new Entry<?>[count];
  }
}
