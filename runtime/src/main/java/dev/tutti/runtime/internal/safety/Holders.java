package dev.tutti.runtime.internal.safety;

import dev.tutti.annotations.internal.WithBarriers;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.value.Fields;
import dev.tutti.runtime.internal.value.Immutables;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What objects hold, told without the checker's facts. */
public final class Holders {
  /** The JDK's containers that keep their contents themselves. */
  private static final Pattern SELF_CONTAINED =
      Pattern.compile(
          "java\\.util\\.(Array(List|Deque)|Linked(List|Hash(Map|Set))|(Hash|Tree)(Map|Set)|Vector|Stack"
              + "|PriorityQueue|Hashtable|Properties|(Identity|Weak)HashMap|EnumMap|\\w+EnumSet"
              + "|AbstractMap\\$SimpleEntry|concurrent\\.(Concurrent(HashMap|SkipListMap|Linked\\w+)"
              + "|CopyOnWriteArray(List|Set)|\\w+Blocking(Queue|Deque)))");

  private static final Pattern FIXED =
      Pattern.compile(
          "java\\.util\\.(ImmutableCollections\\$.+|Collections\\$(Empty|Singleton|Copies)\\w+)");

  private record Kind(boolean isValue, boolean hides, boolean listsContents, List<Field> fields) {}

  private static final ClassValue<Kind> KINDS =
      new ClassValue<>() {
        @Override
        protected Kind computeValue(Class<?> type) {
          return kindOf(type);
        }
      };

  private Holders() {}

  /** Returns whether it is one of the JDK's values, which never change and lead nowhere. */
  public static boolean isValue(@Nullable Object object) {
    return object == null || KINDS.get(object.getClass()).isValue();
  }

  /** Returns whether a change to it may be a change to some other container. */
  public static boolean hidesItsContents(Object object) {
    // A range of a TreeSet is a TreeSet too, and shows it only in this way.
    return object.getClass() == TreeSet.class
        ? !((TreeSet<?>) object).spliterator().getClass().getName().endsWith("$KeySpliterator")
        : KINDS.get(object.getClass()).hides();
  }

  /** Returns the container behind one of the JDK's wrappers, or null for any other object. */
  public static @Nullable Object unwrap(Object wrapper) {
    return Views.kindOf(wrapper.getClass()) == Views.Kind.WRAPPER ? Views.unwrap(wrapper) : null;
  }

  /**
   * Returns the containers whose changes show in this one, itself first, or null if that is not
   * known.
   */
  public static @Nullable List<Object> behind(Object container) {
    List<Object> chain = new ArrayList<>(1);
    for (Object next = container; next != null; next = unwrap(next)) {
      chain.add(next);
      Class<?> type = next.getClass();
      if (hidesItsContents(next)
          ? FIXED.matcher(type.getName()).matches()
          : type.isArray() || Fields.isJdk(type) || storesAsTheJdkDoes(type)) {
        return chain;
      }
    }
    return null;
  }

  private static boolean storesAsTheJdkDoes(Class<?> type) {
    return Fields.isJdk(type)
        ? SELF_CONTAINED.matcher(type.getName()).matches()
        : storesAsTheJdkDoes(type.getSuperclass());
  }

  /** Visits what an object refers to, but for values. It takes a node too. */
  public static void forEachHeld(Object object, Consumer<Object> visitor) {
    Kind kind = KINDS.get(object.getClass());
    forEachField(object, visitor);
    if (kind.listsContents()) {
      forEachElement(object, visitor);
    }
  }

  /** Does the same, but leaves closed the containers that might make their elements on demand. */
  static void forEachStored(Object object, Consumer<Object> visitor) {
    Class<?> type = object.getClass();
    forEachField(object, visitor);
    if (type.isArray()
        || (Fields.isJdk(type)
            && (JdkObjects.isReadOnly(type)
                ? type.getName().contains("ImmutableCollections")
                : !hidesItsContents(object)))) {
      forEachElement(object, visitor);
    }
  }

  private static void forEachField(Object object, Consumer<Object> visitor) {
    for (Field field : KINDS.get(object.getClass()).fields()) {
      Object value = Fields.get(field, object);
      if (value != null && !isValue(value)) {
        visitor.accept(value);
      }
    }
  }

  private static void forEachElement(Object container, Consumer<Object> visitor) {
    JdkObjects.list(
        container,
        (held, via, index) -> {
          if (held != null && !isValue(held)) {
            visitor.accept(held);
          }
        });
  }

  /** Returns text such as {@code an ArrayList}. */
  public static String describe(Object object) {
    String name = object.getClass().isHidden() ? "lambda" : Faults.nameOf(object);
    return ("AEIOU".indexOf(name.charAt(0)) < 0 ? "a " : "an ") + name;
  }

  private static Kind kindOf(Class<?> type) {
    boolean isJdk = Fields.isJdk(type);
    if (type.isArray()) {
      return new Kind(false, false, !type.getComponentType().isPrimitive(), List.of());
    }
    boolean isTuttis =
        LinkProxy.class.isAssignableFrom(type)
            || (type.getName().startsWith("dev.tutti.runtime.")
                && type != Alarm.class
                && type != TimerState.class);
    List<Field> fields = new ArrayList<>(isTuttis ? List.of() : Fields.of(type));
    fields.removeIf(field -> field.getType().isPrimitive() || field.getType() == String.class);
    boolean isContainer =
        Stream.of(Collection.class, Map.class, Iterator.class, Map.Entry.class)
            .anyMatch(kind -> kind.isAssignableFrom(type));
    boolean hides =
        isContainer
            && !isTuttis
            && !type.isAnnotationPresent(WithBarriers.class)
            && !SELF_CONTAINED.matcher(type.getName()).matches();
    return new Kind(
        isJdk && JdkObjects.isValue(type),
        hides,
        !isTuttis && (isJdk || Immutables.hasClosedState(type)),
        List.copyOf(fields));
  }
}
