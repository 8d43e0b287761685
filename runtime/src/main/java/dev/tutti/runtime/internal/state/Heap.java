package dev.tutti.runtime.internal.state;

import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Follows and cuts the references that an image would. */
public final class Heap {
  private Heap() {}

  /** Adds to {@code marked} all that the roots reach, looking into the objects that are open. */
  public static void mark(Collection<?> roots, Set<Object> marked, Predicate<Object> isOpen) {
    List<Object> pending = new ArrayList<>();
    roots.forEach(root -> reach(root, marked, pending));
    while (!pending.isEmpty()) {
      Object object = pending.remove(pending.size() - 1);
      Class<?> type = object.getClass();
      if (object instanceof Object[] array) {
        for (Object element : array) {
          reach(element, marked, pending);
        }
      } else if (isOpen.test(object) && (Traits.of(type).isSavable() || isModels(type))) {
        for (Slot slot : Layout.of(type).slots) {
          reach(slot.isReference() ? slot.get(object) : null, marked, pending);
        }
      }
    }
  }

  private static boolean isModels(Class<?> type) {
    return !Fields.isJdk(type) && Traits.of(type).codec() == null;
  }

  private static void reach(@Nullable Object object, Set<Object> marked, List<Object> pending) {
    if (object != null && marked.add(object)) {
      pending.add(object);
    }
  }

  public static @Nullable Object staticValue(Field field) {
    Slot slot = Slot.of(field);
    return slot.isReference() ? slot.get(field.getDeclaringClass()) : null;
  }

  /** Sets to null each field that is chosen, with its value, final or not. */
  public static void clear(Object holder, BiPredicate<Field, Object> chosen) {
    for (Slot slot : Layout.of(holder.getClass()).slots) {
      Object value = slot.isReference() ? slot.get(holder) : null;
      if (value != null && chosen.test(slot.field(), value)) {
        slot.set(holder, null);
      }
    }
  }
}
