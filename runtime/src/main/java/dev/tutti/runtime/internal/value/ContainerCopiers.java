package dev.tutti.runtime.internal.value;

import java.lang.reflect.Array;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The copiers of arrays, and of the JDK's collections and maps. */
final class ContainerCopiers {
  private ContainerCopiers() {}

  static Copier ofArray(Class<?> type) {
    return type.getComponentType().isPrimitive() ? new OfPrimitives(type) : new OfObjects(type);
  }

  /** Takes the copier of the fields that a subclass of the JDK's class adds, if it is one. */
  static Copier ofCollection(Class<?> type, @Nullable Copier fields) {
    if (type == ArrayList.class) {
      return new OfArrayList();
    }
    return Map.class.isAssignableFrom(type)
        ? new OfMap(type, fields)
        : new OfCollection(type, fields);
  }

  static Copier ofWrapper(Class<?> type) {
    return type == Optional.class ? new OfOptional() : new OfEntry(type);
  }

  private abstract static class Container extends Copier {
    Container(Class<?> type, boolean isLeaf) {
      super(type, false, isLeaf);
    }

    @Override
    boolean isContainer() {
      return Fields.isJdk(type) || type.isArray();
    }
  }

  private static final class OfPrimitives extends Container {
    OfPrimitives(Class<?> type) {
      super(type, true);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      int length = Array.getLength(original);
      Object copy = Array.newInstance(type.getComponentType(), length);
      System.arraycopy(original, 0, copy, 0, length);
      return graph.finished(original, copy);
    }

    @Override
    long digest(Object array, DeepDigest graph) {
      int length = Array.getLength(array);
      if (!graph.readsNumbers(length)) {
        return length;
      } else if (array instanceof byte[] bytes) {
        return Arrays.hashCode(bytes);
      }
      long hash = Hashing.GOLDEN;
      for (int i = 0; i < length; i++) {
        hash = Hashing.fold(hash, element(array, i));
      }
      return hash;
    }

    private static long element(Object array, int i) {
      if (array instanceof int[] ints) {
        return ints[i];
      } else if (array instanceof long[] longs) {
        return longs[i];
      } else if (array instanceof double[] doubles) {
        return DeepDigest.ofNumber(doubles[i]);
      } else if (array instanceof float[] floats) {
        return DeepDigest.ofNumber(floats[i]);
      } else if (array instanceof char[] chars) {
        return chars[i];
      }
      return array instanceof short[] shorts
          ? DeepDigest.ofSmall(shorts[i])
          : DeepDigest.ofFlag(((boolean[]) array)[i]);
    }
  }

  private static final class OfObjects extends Container {
    OfObjects(Class<?> type) {
      super(type, false);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      return graph.begun(this, original, ((Object[]) original).clone());
    }

    @Override
    void fill(Object original, Object copy, DeepCopy graph) {
      @Nullable Object[] elements = (Object[]) copy;
      for (int i = 0; i < elements.length; i++) {
        Object element = graph.of(elements[i]);
        if (element != elements[i]) {
          elements[i] = element;
        }
      }
    }

    @Override
    long digest(Object array, DeepDigest graph) {
      Object[] elements = (Object[]) array;
      if (!graph.readsElements(elements.length)) {
        return elements.length;
      }
      long hash = Hashing.GOLDEN;
      for (Object element : elements) {
        hash = Hashing.fold(hash, graph.of(element));
      }
      return hash;
    }

    @Override
    void visit(Object array, Unchanging.Visitor visitor) {
      for (Object element : (Object[]) array) {
        visitor.element(element);
      }
    }
  }

  @SuppressWarnings("unchecked") // A list gets the copies of its own elements.
  private static final class OfArrayList extends Container {
    OfArrayList() {
      super(ArrayList.class, false);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      return graph.begun(this, original, ((ArrayList<?>) original).clone());
    }

    @Override
    void fill(Object original, Object copy, DeepCopy graph) {
      ArrayList<@Nullable Object> list = (ArrayList<@Nullable Object>) copy;
      // Most lists hold objects of one class.
      Class<?> shared = list.isEmpty() ? null : graph.classIfShared(list.get(0));
      for (int i = 0, size = list.size(); i < size; i++) {
        Object element = list.get(i);
        Object copied =
            element != null && element.getClass() == shared ? element : graph.of(element);
        if (copied != element) {
          list.set(i, copied);
        }
      }
    }

    @Override
    long digest(Object value, DeepDigest graph) {
      ArrayList<?> list = (ArrayList<?>) value;
      if (!graph.readsElements(list.size())) {
        return list.size();
      }
      long hash = Hashing.GOLDEN;
      for (int i = 0, size = list.size(); i < size; i++) {
        hash = Hashing.fold(hash, graph.of(list.get(i)));
      }
      return hash;
    }

    @Override
    void visit(Object list, Unchanging.Visitor visitor) {
      ((ArrayList<?>) list).forEach(visitor::element);
    }
  }

  @SuppressWarnings("unchecked") // As above.
  private static final class OfCollection extends Container {
    private final @Nullable Copier fields;
    private final boolean isSet;
    private final boolean isSequence;
    private final boolean isUnmodifiable;

    OfCollection(Class<?> type, @Nullable Copier fields) {
      super(type, false);
      this.fields = fields;
      isSet = Set.class.isAssignableFrom(type);
      isSequence = List.class.isAssignableFrom(type) || Deque.class.isAssignableFrom(type);
      isUnmodifiable = Containers.isUnmodifiableClass(type);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      Collection<?> elements = (Collection<?>) original;
      if (isUnmodifiable && isSequence && graph.isUnchanging(original)) {
        return original;
      }
      Collection<@Nullable Object> empty =
          type == HashSet.class
              ? new HashSet<>(Containers.bucketsFor((Set<?>) original))
              : Containers.emptyLike(elements);
      if (original instanceof Queue<?> && !(empty instanceof Queue<?>)) {
        throw Copiers.refuse(type, "cannot be copied. Send an ArrayDeque instead");
      }
      empty.clear();
      return graph.begun(this, original, empty);
    }

    @Override
    void fill(Object original, Object copy, DeepCopy graph) {
      Collection<?> given = (Collection<?>) original;
      @Nullable Object[] elements =
          (isUnmodifiable ? Containers.elements(given) : given).toArray(new Object[0]);
      for (int i = 0; i < elements.length; i++) {
        elements[i] = graph.of(elements[i]);
      }
      graph.whenFilled(
          () -> {
            Collections.addAll((Collection<@Nullable Object>) copy, elements);
            fillFields(fields, original, copy, graph);
          });
    }

    @Override
    long digest(Object value, DeepDigest graph) {
      Collection<?> elements = (Collection<?>) value;
      long hash = isSet ? 0 : Hashing.GOLDEN;
      if (!graph.readsElements(elements.size())) {
        return elements.size();
      }
      for (Object element : elements) {
        long next = graph.of(element);
        hash = isSet ? hash + Hashing.mix(next + Hashing.GOLDEN) : Hashing.fold(hash, next);
      }
      return withFields(hash, fields, value, graph);
    }

    @Override
    void visit(Object collection, Unchanging.Visitor visitor) {
      ((Collection<?>) collection).forEach(visitor::element);
    }
  }

  @SuppressWarnings("unchecked") // As above.
  private static final class OfMap extends Container {
    private final @Nullable Copier fields;
    private final boolean isUnmodifiable;

    OfMap(Class<?> type, @Nullable Copier fields) {
      super(type, false);
      this.fields = fields;
      isUnmodifiable = Containers.isUnmodifiableClass(type);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      Map<?, ?> map = (Map<?, ?>) original;
      Map<@Nullable Object, @Nullable Object> empty =
          type == HashMap.class
              ? new HashMap<>(Containers.bucketsFor(map.keySet()))
              : Containers.emptyLike(map);
      empty.clear();
      return graph.begun(this, original, empty);
    }

    @Override
    void fill(Object original, Object copy, DeepCopy graph) {
      Map<?, ?> given = (Map<?, ?>) original;
      @Nullable Object[] pairs = new Object[2 * given.size()];
      int next = 0;
      for (Map.Entry<?, ?> entry : isUnmodifiable ? Containers.entries(given) : given.entrySet()) {
        pairs[next++] = graph.of(entry.getKey());
        pairs[next++] = graph.of(entry.getValue());
      }
      graph.whenFilled(
          () -> {
            for (int i = 0; i < pairs.length; i += 2) {
              ((Map<@Nullable Object, @Nullable Object>) copy).put(pairs[i], pairs[i + 1]);
            }
            fillFields(fields, original, copy, graph);
          });
    }

    @Override
    long digest(Object value, DeepDigest graph) {
      Map<?, ?> map = (Map<?, ?>) value;
      if (!graph.readsElements(map.size())) {
        return map.size();
      }
      long hash = Hashing.GOLDEN;
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        hash += Hashing.mix(pair(entry, graph));
      }
      return withFields(hash, fields, value, graph);
    }

    @Override
    void visit(Object map, Unchanging.Visitor visitor) {
      for (Map.Entry<?, ?> entry : ((Map<?, ?>) map).entrySet()) {
        visitor.element(entry.getKey());
        visitor.element(entry.getValue());
      }
    }
  }

  private static final class OfOptional extends Container {
    OfOptional() {
      super(Optional.class, false);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      return ((Optional<?>) original).map(graph::of);
    }

    @Override
    long digest(Object optional, DeepDigest graph) {
      return graph.of(((Optional<?>) optional).orElse(null));
    }

    @Override
    void visit(Object optional, Unchanging.Visitor visitor) {
      ((Optional<?>) optional).ifPresent(visitor::element);
    }
  }

  private static final class OfEntry extends Container {
    OfEntry(Class<?> type) {
      super(type, false);
    }

    @Override
    Object copy(Object original, DeepCopy graph) {
      Map.Entry<?, ?> entry = (Map.Entry<?, ?>) original;
      Map.Entry<?, ?> copy =
          new AbstractMap.SimpleEntry<>(graph.of(entry.getKey()), graph.of(entry.getValue()));
      return graph.finished(
          original,
          original instanceof AbstractMap.SimpleImmutableEntry<?, ?>
              ? new AbstractMap.SimpleImmutableEntry<>(copy)
              : copy);
    }

    @Override
    long digest(Object entry, DeepDigest graph) {
      return pair((Map.Entry<?, ?>) entry, graph);
    }

    /** An entry may be a window on a map that changes. */
    @Override
    boolean isContainer() {
      return false;
    }
  }

  private static long pair(Map.Entry<?, ?> entry, DeepDigest graph) {
    return Hashing.fold(Hashing.mix(graph.of(entry.getKey())), graph.of(entry.getValue()));
  }

  /** They come last, since adding the elements may have changed them. */
  private static void fillFields(
      @Nullable Copier fields, Object original, Object copy, DeepCopy graph) {
    if (fields != null && copy.getClass() == fields.type) {
      fields.fill(original, copy, graph);
    }
  }

  private static long withFields(
      long hash, @Nullable Copier fields, Object value, DeepDigest graph) {
    if (fields == null) {
      return hash;
    }
    graph.noteNewHash();
    return Hashing.fold(hash, fields.digest(value, graph));
  }
}
