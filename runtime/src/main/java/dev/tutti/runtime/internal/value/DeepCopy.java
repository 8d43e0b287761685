package dev.tutti.runtime.internal.value;

import dev.tutti.annotations.Node;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.AbstractMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.objenesis.ObjenesisStd;
import org.objenesis.instantiator.ObjectInstantiator;

/** Copies one graph of objects. */
final class DeepCopy {
  private static final ClassValue<Boolean> SHAREABLE =
      new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
          if (type.isAnnotationPresent(Node.class)
              ? Addressable.class.isAssignableFrom(type)
              : Immutables.isImmutable(type)) {
            return true;
          }
          // Every object passes here, records and collections too, and a class only once.
          requireOpen(type);
          return false;
        }
      };

  private static final ClassValue<ObjectInstantiator<?>> BLANKS =
      new ClassValue<>() {
        @Override
        protected ObjectInstantiator<?> computeValue(Class<?> type) {
          if (type.isAnnotationPresent(Node.class)) {
            throw refuse(type, "is a node or a link. Send its id instead");
          }
          if (type.isHidden()) {
            throw refuse(type, "is a lambda. Send data that says what to do");
          }
          if (Immutables.hasClosedState(type)) {
            throw refuse(type, "has state that cannot be copied. Send a record instead");
          }
          return new ObjenesisStd(false).getInstantiatorOf(type);
        }
      };

  private static final ClassValue<Constructor<?>> CANONICAL =
      new ClassValue<>() {
        @Override
        protected Constructor<?> computeValue(Class<?> type) {
          try {
            Constructor<?> canonical =
                type.getDeclaredConstructor(
                    Fields.of(type).stream().map(Field::getType).toArray(Class<?>[]::new));
            canonical.setAccessible(true);
            return canonical;
          } catch (NoSuchMethodException e) {
            throw refuse(type, "has state that cannot be copied");
          }
        }
      };

  private final IdentityHashMap<Object, Object> copies = new IdentityHashMap<>(4);

  private DeepCopy() {}

  static @Nullable Object of(Object value) {
    return SHAREABLE.get(value.getClass()) ? value : new DeepCopy().copy(value);
  }

  private @Nullable Object copy(@Nullable Object value) {
    if (value == null || SHAREABLE.get(value.getClass())) {
      return value;
    }
    Object known = copies.get(value);
    if (known != null) {
      return known;
    }
    Class<?> type = value.getClass();
    if (type.isArray()) {
      return copyArray(value);
    } else if (type.isRecord()) {
      return copyRecord(value);
    } else if (!Fields.isJdk(type) && !isJdkContainer(value)) {
      return copyFields(value, remember(value, BLANKS.get(type).newInstance()));
    } else if (value instanceof Collection<?> collection) {
      return copyCollection(collection);
    } else if (value instanceof Map<?, ?> map) {
      return copyMap(map);
    }
    return remember(value, copyJdkObject(value));
  }

  /** Fields that cannot be read would be shared or lost without a word. */
  private static void requireOpen(Class<?> type) {
    for (Class<?> c = type; c != null && !Fields.isJdk(c); c = c.getSuperclass()) {
      if (!c.isHidden() && Immutables.declaresClosedState(c)) {
        throw refuse(
            type,
            "has fields that module %s keeps closed. Add `opens %s;` to that module, or send the data in a record of your own"
                .formatted(c.getModule().getName(), c.getPackageName()));
      }
    }
  }

  /** Tells a subclass of {@code ArrayList} from a collection that keeps its own fields. */
  private static boolean isJdkContainer(Object value) {
    return (value instanceof Collection<?> || value instanceof Map<?, ?>)
        && Immutables.hasClosedState(value.getClass());
  }

  private Object copyArray(Object array) {
    int length = Array.getLength(array);
    Object copy = remember(array, Array.newInstance(array.getClass().getComponentType(), length));
    System.arraycopy(array, 0, copy, 0, length);
    if (copy instanceof Object[] elements) {
      Arrays.setAll(elements, i -> copy(elements[i]));
    }
    return copy;
  }

  private Object copyRecord(Object record) {
    List<Field> fields = Fields.of(record.getClass());
    @Nullable Object[] components = new Object[fields.size()];
    boolean changed = false;
    for (int i = 0; i < components.length; i++) {
      Object component = Fields.get(fields.get(i), record);
      components[i] = copy(component);
      changed |= components[i] != component;
    }
    // A cycle through a mutable component has copied this record already.
    Object known = copies.get(record);
    if (known != null) {
      return known;
    }
    try {
      return remember(
          record, changed ? CANONICAL.get(record.getClass()).newInstance(components) : record);
    } catch (ReflectiveOperationException e) {
      throw new IllegalArgumentException(
          "The constructor of " + record.getClass().getName() + " refused a copy of a record",
          e.getCause());
    }
  }

  private Object copyCollection(Collection<?> original) {
    Collection<@Nullable Object> copy = remember(original, Containers.emptyLike(original));
    copy.clear();
    boolean changed = false;
    for (Object element : Containers.elements(original)) {
      Object copied = copy(element);
      changed |= copied != element;
      copy.add(copied);
    }
    if (!changed && original instanceof List<?> && Containers.isUnmodifiable(original)) {
      return remember(original, original);
    }
    return copyFields(original, copy);
  }

  private Object copyMap(Map<?, ?> original) {
    Map<@Nullable Object, @Nullable Object> copy =
        remember(original, Containers.emptyLike(original));
    copy.clear();
    for (Map.Entry<?, ?> entry : Containers.entries(original)) {
      copy.put(copy(entry.getKey()), copy(entry.getValue()));
    }
    return copyFields(original, copy);
  }

  private Object copyFields(Object original, Object copy) {
    for (Field field : Fields.of(copy.getClass())) {
      Fields.set(field, copy, copy(Fields.get(field, original)));
    }
    return copy;
  }

  @SuppressWarnings("UnnecessaryStringBuilder") // The copy must be a StringBuilder too.
  private Object copyJdkObject(Object value) {
    if (value instanceof Optional<?> optional) {
      return optional.map(this::copy);
    } else if (value instanceof Map.Entry<?, ?> entry) {
      Map.Entry<?, ?> copy =
          new AbstractMap.SimpleEntry<>(copy(entry.getKey()), copy(entry.getValue()));
      return value instanceof AbstractMap.SimpleImmutableEntry<?, ?>
          ? new AbstractMap.SimpleImmutableEntry<>(copy)
          : copy;
    } else if (value instanceof BitSet bits) {
      return bits.clone();
    } else if (value instanceof StringBuilder text) {
      return new StringBuilder(text);
    }
    throw refuse(value.getClass(), "cannot be copied. Send a record instead");
  }

  private <T> T remember(Object original, T copy) {
    copies.put(original, copy);
    return copy;
  }

  private static IllegalArgumentException refuse(Class<?> type, String why) {
    return new IllegalArgumentException(
        "[UnsafeMessage] An argument holds a " + type.getName() + ", which " + why + ".");
  }
}
