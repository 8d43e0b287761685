package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.value.Containers;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import org.jspecify.annotations.Nullable;

/**
 * Makes the container that stands in for another, with links for its nodes or nodes for its links.
 * A sorted one takes over the order without comparing, since its comparator may be fit for only one
 * of the two. A plain hash table gives way to a linked one, whose order survives the next exchange.
 */
final class StandIns {
  private StandIns() {}

  /** Takes the elements in order, as they were and as they are to be. */
  static Collection<?> collection(
      Collection<?> original, List<@Nullable Object> before, List<@Nullable Object> after) {
    if (original.getClass() == PriorityQueue.class) {
      return new PriorityQueue<>(new Sorted<>(((PriorityQueue<?>) original).comparator(), after));
    } else if (original.getClass().getName().equals("java.util.Collections$AsLIFOQueue")) {
      return Collections.asLifoQueue(new ArrayDeque<>(after));
    }
    Collection<@Nullable Object> copy = emptyLike(original);
    if (original instanceof Queue<?> && !(copy instanceof Queue<?>)) {
      throw new SimulationException(
          "A @Link field holds a "
              + original.getClass().getName()
              + ", which cannot be made anew to hold links. Use an ArrayDeque or a PriorityQueue.");
    } else if (copy instanceof SortedSet<?> sorted) {
      copy.addAll(new Sorted<>(sorted.comparator(), after));
    } else {
      for (int i = 0; i < after.size(); i++) {
        if (!copy.add(after.get(i))) {
          copy.add(before.get(i));
        }
      }
    }
    requireAll(original, copy.size(), after.size());
    return copy;
  }

  static Map<?, ?> map(
      Map<?, ?> original,
      boolean keysAreNodes,
      List<@Nullable Object> keysBefore,
      List<@Nullable Object> keys,
      List<@Nullable Object> values) {
    Map<@Nullable Object, @Nullable Object> copy =
        keysAreNodes ? emptyLike(original) : Containers.emptyLike(original);
    if (keysAreNodes && copy instanceof SortedMap<?, ?> sorted) {
      copy.putAll(new SortedEntries(sorted.comparator(), keys, values));
    } else {
      for (int i = 0; i < keys.size(); i++) {
        boolean taken = keysAreNodes && copy.containsKey(keys.get(i));
        copy.put((taken ? keysBefore : keys).get(i), values.get(i));
      }
    }
    requireAll(original, copy.size(), keys.size());
    return copy;
  }

  private static void requireAll(Object original, int kept, int all) {
    if (kept != all) {
      throw new SimulationException(
          "A "
              + original.getClass().getName()
              + " in a @Link field keeps only "
              + kept
              + " of its "
              + all
              + " nodes once they are links. Use a LinkedHashSet, TreeSet or their maps.");
    }
  }

  private static Collection<@Nullable Object> emptyLike(Collection<?> original) {
    return original.getClass() == HashSet.class
        ? new LinkedHashSet<>()
        : Containers.emptyLike(original);
  }

  private static Map<@Nullable Object, @Nullable Object> emptyLike(Map<?, ?> original) {
    return original.getClass() == HashMap.class
        ? new LinkedHashMap<>()
        : Containers.emptyLike(original);
  }

  /**
   * Elements that are in order already, from which the JDK builds a tree or a heap as they come.
   */
  @SuppressWarnings("JdkObsolete") // The JDK's constructors take this type.
  private static final class Sorted<E extends @Nullable Object> extends AbstractSet<E>
      implements SortedSet<E> {
    private final @Nullable Comparator<?> comparator;
    private final List<E> elements;

    Sorted(@Nullable Comparator<?> comparator, List<E> elements) {
      this.comparator = comparator;
      this.elements = elements;
    }

    @Override
    @SuppressWarnings("unchecked") // It compared what these elements stand for.
    public @Nullable Comparator<? super E> comparator() {
      return (Comparator<? super E>) comparator;
    }

    @Override
    public Iterator<E> iterator() {
      return elements.iterator();
    }

    @Override
    public int size() {
      return elements.size();
    }

    @Override
    public E first() {
      return elements.get(0);
    }

    @Override
    public E last() {
      return elements.get(size() - 1);
    }

    @Override
    public SortedSet<E> subSet(E from, E to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedSet<E> headSet(E to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedSet<E> tailSet(E from) {
      throw new UnsupportedOperationException();
    }
  }

  /** As {@link Sorted}, for a map. */
  @SuppressWarnings("JdkObsolete")
  private static final class SortedEntries extends AbstractMap<@Nullable Object, @Nullable Object>
      implements SortedMap<@Nullable Object, @Nullable Object> {
    private final Sorted<@Nullable Object> keys;
    private final List<Entry<@Nullable Object, @Nullable Object>> entries = new ArrayList<>();

    SortedEntries(
        @Nullable Comparator<?> comparator,
        List<@Nullable Object> keys,
        List<@Nullable Object> values) {
      this.keys = new Sorted<>(comparator, keys);
      for (int i = 0; i < keys.size(); i++) {
        entries.add(new SimpleImmutableEntry<>(keys.get(i), values.get(i)));
      }
    }

    @Override
    public @Nullable Comparator<? super @Nullable Object> comparator() {
      return keys.comparator();
    }

    @Override
    public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
      return new Sorted<>(null, entries);
    }

    @Override
    public @Nullable Object firstKey() {
      return keys.first();
    }

    @Override
    public @Nullable Object lastKey() {
      return keys.last();
    }

    @Override
    public SortedEntries subMap(@Nullable Object from, @Nullable Object to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedEntries headMap(@Nullable Object to) {
      throw new UnsupportedOperationException();
    }

    @Override
    public SortedEntries tailMap(@Nullable Object from) {
      throw new UnsupportedOperationException();
    }
  }
}
