package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.value.Containers;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The value of a {@code @Link} field: one reference, or arrays, lists and maps of them. */
final class LinkValues {
  private LinkValues() {}

  static boolean isContainer(@Nullable Object value) {
    return (value instanceof Object[]
            || value instanceof Collection<?>
            || value instanceof Map<?, ?>)
        && !(value instanceof LinkProxy)
        && !Nodes.isNode(value);
  }

  /**
   * Returns the value with each reference replaced. A container in which something changes is
   * copied, since the model may hold the original too.
   */
  static @Nullable Object map(@Nullable Object value, UnaryOperator<Object> replace) {
    if (value == null || !isContainer(value)) {
      return value == null ? null : replace.apply(value);
    }
    boolean changed = false;
    Object copy;
    if (value instanceof Object[] array) {
      @Nullable Object[] elements = array.clone();
      for (int i = 0; i < array.length; i++) {
        elements[i] = map(array[i], replace);
        changed |= elements[i] != array[i];
      }
      copy = elements;
    } else if (value instanceof Map<?, ?> map) {
      Map<@Nullable Object, @Nullable Object> entries = Containers.emptyLike(map);
      for (Map.Entry<?, ?> entry : Containers.entriesByValueKeys(map)) {
        Object replaced = map(entry.getValue(), replace);
        changed |= replaced != entry.getValue();
        entries.put(entry.getKey(), replaced);
      }
      copy = entries;
    } else {
      Collection<@Nullable Object> elements = Containers.emptyLike((Collection<?>) value);
      for (Object element : (Collection<?>) value) {
        Object replaced = map(element, replace);
        changed |= replaced != element;
        elements.add(replaced);
      }
      copy = elements;
    }
    return changed ? copy : value;
  }

  /** Returns whether two values hold the very same references in the same places. */
  static boolean same(@Nullable Object a, @Nullable Object b) {
    if (a == b || !isContainer(a) || !isContainer(b)) {
      return a == b;
    }
    if (a instanceof Map<?, ?> first && b instanceof Map<?, ?> second) {
      return first.keySet().equals(second.keySet())
          && first.entrySet().stream().allMatch(e -> same(e.getValue(), second.get(e.getKey())));
    }
    Object[] first = elements(a);
    Object[] second = elements(b);
    return first.length == second.length
        && IntStream.range(0, first.length).allMatch(i -> same(first[i], second[i]));
  }

  private static Object[] elements(@Nullable Object container) {
    return container instanceof Collection<?> collection
        ? collection.toArray()
        : (Object[]) Objects.requireNonNull(container);
  }
}
