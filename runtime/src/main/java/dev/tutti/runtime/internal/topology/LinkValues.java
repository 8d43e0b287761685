package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.value.Containers;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.Spliterator;
import java.util.concurrent.CopyOnWriteArraySet;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The value of a {@code @Link} field: one reference, or arrays, collections and maps of them. */
final class LinkValues {
  private final Nodes nodes;

  LinkValues(Nodes nodes) {
    this.nodes = nodes;
  }

  static boolean isContainer(@Nullable Object value) {
    return (value instanceof Object[]
            || value instanceof Collection<?>
            || value instanceof Map<?, ?>)
        && !(value instanceof LinkProxy)
        && !Nodes.isNode(value);
  }

  /** Returns whether the collection has an order of its own, and not that of its hashes. */
  static boolean hasOrder(Collection<?> collection) {
    return !(collection instanceof Set<?>)
        || collection instanceof CopyOnWriteArraySet<?>
        || collection.spliterator().hasCharacteristics(Spliterator.ORDERED);
  }

  /** Visits the references, in no set order. */
  static void forEach(@Nullable LinkType type, @Nullable Object value, Consumer<Object> visitor) {
    if (value == null || type == null) {
      return;
    } else if (type.isNode() || !isContainer(value)) {
      visitor.accept(value);
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        forEach(type.keys(), entry.getKey(), visitor);
        forEach(type.values(), entry.getValue(), visitor);
      }
    } else {
      asCollection(value).forEach(element -> forEach(type.values(), element, visitor));
    }
  }

  /** Visits what the value holds besides references, in an order that holds from run to run. */
  void forEachPart(@Nullable LinkType type, @Nullable Object value, Consumer<Object> parts) {
    if (value == null) {
      return;
    } else if (type == null) {
      parts.accept(value);
    } else if (!type.hasParts() || !isContainer(value)) {
      return;
    } else if (value instanceof Map<?, ?> map) {
      for (Map.Entry<?, ?> entry : entries(type, map)) {
        forEachPart(type.keys(), entry.getKey(), parts);
        forEachPart(type.values(), entry.getValue(), parts);
      }
    } else {
      elements(type, value).forEach(element -> forEachPart(type.values(), element, parts));
    }
  }

  /**
   * Returns the value with each reference replaced. A container in which something changes is
   * copied, since the model may hold the original too. A reference stays as it is where its
   * replacement is a key already, as the second of two links to one node does.
   */
  @Nullable Object map(
      @Nullable LinkType type, @Nullable Object value, UnaryOperator<Object> replace) {
    if (value == null || type == null) {
      return value;
    } else if (type.isNode() || !isContainer(value)) {
      return replace.apply(value);
    }
    // Set.of and Map.of have another order in each JVM, even if they hold links already.
    boolean changed =
        Containers.isUnmodifiable(value) && (value instanceof Set<?> || type.keys() != null);
    List<@Nullable Object> before = new ArrayList<>();
    List<@Nullable Object> after = new ArrayList<>();
    if (value instanceof Map<?, ?> map) {
      List<@Nullable Object> values = new ArrayList<>();
      for (Map.Entry<?, ?> entry : entries(type, map)) {
        Object key = map(type.keys(), entry.getKey(), replace);
        Object replaced = map(type.values(), entry.getValue(), replace);
        changed |= key != entry.getKey() || replaced != entry.getValue();
        before.add(entry.getKey());
        after.add(key);
        values.add(replaced);
      }
      return changed ? StandIns.map(map, type.keys() != null, before, after, values) : value;
    }
    for (Object element : elements(type, value)) {
      Object replaced = map(type.values(), element, replace);
      changed |= replaced != element;
      before.add(element);
      after.add(replaced);
    }
    if (!changed) {
      return value;
    }
    return value instanceof Object[] array
        ? after.toArray(array.clone())
        : StandIns.collection((Collection<?>) value, before, after);
  }

  /** Returns whether two values hold the very same references, and equal parts, in one order. */
  boolean same(@Nullable LinkType type, @Nullable Object a, @Nullable Object b) {
    if (a == b || type == null || a == null || b == null || !isContainer(a) || !isContainer(b)) {
      return a == b;
    }
    if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
      if (type.keys() == null && !hasOrder(first.keySet())) {
        return first.keySet().equals(second.keySet())
            && first.entrySet().stream()
                .allMatch(e -> same(type.values(), e.getValue(), second.get(e.getKey())));
      }
      Collection<? extends Map.Entry<?, ?>> these = entries(type, first);
      Collection<? extends Map.Entry<?, ?>> those = entries(type, second);
      return allSame(
              type.keys(), column(these, Map.Entry::getKey), column(those, Map.Entry::getKey))
          && allSame(
              type.values(),
              column(these, Map.Entry::getValue),
              column(those, Map.Entry::getValue));
    }
    return allSame(type.values(), elements(type, a).toArray(), elements(type, b).toArray());
  }

  private boolean allSame(@Nullable LinkType type, Object[] first, Object[] second) {
    boolean same = first.length == second.length;
    for (int i = 0; same && i < first.length; i++) {
      same = same(type, first[i], second[i]);
    }
    return same;
  }

  private static Object[] column(
      Collection<? extends Map.Entry<?, ?>> entries, Function<Map.Entry<?, ?>, ?> side) {
    return entries.stream().map(side).toArray();
  }

  private Collection<? extends Map.Entry<?, ?>> entries(LinkType type, Map<?, ?> map) {
    if (type.keys() == null) {
      return Containers.entriesByValueKeys(map);
    }
    return hasOrder(map.keySet())
        ? map.entrySet()
        : byNodeId(map.entrySet(), entry -> ids(type.keys(), entry.getKey()));
  }

  private Collection<?> elements(LinkType type, Object container) {
    Collection<?> elements = asCollection(container);
    return hasOrder(elements)
        ? elements
        : byNodeId(elements, element -> ids(type.values(), element));
  }

  static Collection<?> asCollection(Object container) {
    return container instanceof Object[] array ? Arrays.asList(array) : (Collection<?>) container;
  }

  /** Nodes hash by identity, which differs from run to run. */
  static <T> List<T> byNodeId(Collection<? extends T> items, Function<T, long[]> ids) {
    @SuppressWarnings("ArrayRecordComponent") // These are never compared as records.
    record Ranked<T>(long[] ids, T item) {}
    return items.stream()
        .map(item -> new Ranked<T>(ids.apply(item), item))
        .sorted(Comparator.comparing(Ranked::ids, Arrays::compare))
        .map(Ranked::item)
        .toList();
  }

  /** Returns the ids of the nodes in a value, each with the number of its link if it is one. */
  long[] ids(@Nullable LinkType type, @Nullable Object value) {
    LongArrayList ids = new LongArrayList(1);
    forEach(
        type,
        value,
        reference -> {
          NodeState node = nodes.find(reference);
          int link = reference instanceof LinkProxy proxy ? proxy.tuttiRoute().link : 0;
          ids.add(node == null ? -1 : (long) node.id << Integer.SIZE | link);
        });
    long[] found = ids.toLongArray();
    if (type != null && type.isKeyed()) {
      Arrays.sort(found);
    }
    return found;
  }
}
