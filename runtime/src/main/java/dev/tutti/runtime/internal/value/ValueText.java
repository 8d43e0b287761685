package dev.tutti.runtime.internal.value;

import java.lang.reflect.Array;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a value as text that is the same in every run: without identity hashes or hash order. */
public final class ValueText {
  private static final int DEEPEST = 32;

  private final boolean callsModel;
  private final Set<Object> enclosing = Collections.newSetFromMap(new IdentityHashMap<>());

  private ValueText(boolean callsModel) {
    this.callsModel = callsModel;
  }

  /** Uses the {@code toString} of a model's class, if it has one. */
  public static String of(Object value) {
    return value instanceof String text ? text : new ValueText(true).text(value);
  }

  /** Shows a model's objects by their fields, since a {@code toString} might change them. */
  public static String byFields(@Nullable Object value) {
    return new ValueText(false).text(value);
  }

  private String text(@Nullable Object value) {
    if (value == null) {
      return "null";
    } else if (value instanceof Enum<?> constant) {
      return callsModel ? constant.toString() : constant.name();
    } else if (value instanceof Addressable node && node.tuttiAddress() != null) {
      // Its fields, and so its toString, belong to another thread.
      return value.getClass().getSimpleName() + " " + node.tuttiAddress().id();
    } else if (value instanceof Number number && Fields.isJdk(number.getClass())) {
      return Decimals.text(number);
    } else if (enclosing.size() == DEEPEST || !enclosing.add(value)) {
      return "...";
    }
    String text = composite(value);
    enclosing.remove(value);
    return text;
  }

  private String composite(Object value) {
    Class<?> type = value.getClass();
    if (type.isArray()) {
      return join(
          IntStream.range(0, Array.getLength(value)).mapToObj(i -> text(Array.get(value, i))),
          "[",
          "]");
    } else if (Fields.isJdk(type)) {
      return ofJdk(value);
    } else if (callsModel && hasOwnText(type)) {
      return value.toString();
    }
    return join(
        Fields.of(type).stream()
            .filter(field -> !field.isSynthetic())
            .map(field -> field.getName() + "=" + text(Fields.get(field, value))),
        type.getSimpleName() + "[",
        "]");
  }

  private String ofJdk(Object value) {
    if (value instanceof Collection<?> values) {
      Stream<String> texts = values.stream().map(this::text);
      boolean ordered =
          !(value instanceof Set) || value instanceof SortedSet || value instanceof LinkedHashSet;
      return join(ordered ? texts : texts.sorted(), "[", "]");
    } else if (value instanceof Map<?, ?> map) {
      Stream<String> texts = map.entrySet().stream().map(this::ofJdk);
      boolean ordered = value instanceof SortedMap || value instanceof LinkedHashMap;
      return join(ordered ? texts : texts.sorted(), "{", "}");
    } else if (value instanceof Map.Entry<?, ?> entry) {
      return text(entry.getKey()) + "=" + text(entry.getValue());
    } else if (value instanceof Optional<?> optional && optional.isPresent()) {
      return "Optional[" + text(optional.get()) + "]";
    }
    return hasOwnText(value.getClass()) ? value.toString() : value.getClass().getSimpleName();
  }

  /**
   * The {@code toString} that javac gives a record is final, and prints doubles in the JDK's way.
   */
  private static boolean hasOwnText(Class<?> type) {
    try {
      Method method = type.getMethod("toString");
      return method.getDeclaringClass() != Object.class
          && !(type.isRecord() && Modifier.isFinal(method.getModifiers()));
    } catch (NoSuchMethodException e) {
      throw new LinkageError(type + " has no toString", e);
    }
  }

  private static String join(Stream<String> texts, String open, String close) {
    return texts.collect(Collectors.joining(", ", open, close));
  }
}
