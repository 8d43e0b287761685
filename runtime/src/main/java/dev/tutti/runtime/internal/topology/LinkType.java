package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Where in the value of a {@code @Link} field the nodes are. That follows from the declared type,
 * as it does for the checker: all else in the value is the holder's own.
 *
 * @param keys of a map; null if they are no nodes
 * @param values a map's values, or the elements of an array or a collection; null likewise
 * @param isKeyed whether links in it are looked up by {@code equals}: as keys, or in a collection
 *     that is no list
 * @param hasParts whether a map in it has keys or values that are no nodes
 */
record LinkType(
    @Nullable LinkType keys, @Nullable LinkType values, boolean isKeyed, boolean hasParts) {
  static final LinkType NODE = new LinkType(null, null, false, false);

  static LinkType of(Type declared) {
    return Objects.requireNonNullElse(read(declared, true, new HashSet<>()), NODE);
  }

  boolean isNode() {
    return keys == null && values == null;
  }

  private static @Nullable LinkType read(Type type, boolean variables, Set<Type> open) {
    if (type instanceof Class<?> plain) {
      return plain.isArray()
          ? holding(read(plain.getComponentType(), variables, open), false)
          : isTarget(plain) ? NODE : null;
    } else if (type instanceof GenericArrayType array) {
      return holding(read(array.getGenericComponentType(), variables, open), false);
    } else if (type instanceof WildcardType wildcard) {
      return read(wildcard.getUpperBounds()[0], variables, open);
    } else if (type instanceof TypeVariable<?> variable) {
      return variables && open.add(variable)
          ? Stream.of(variable.getBounds())
              .flatMap(bound -> Stream.ofNullable(read(bound, true, open)))
              .findFirst()
              .orElse(null)
          : null;
    }
    Class<?> raw = (Class<?>) ((ParameterizedType) type).getRawType();
    Type[] arguments = ((ParameterizedType) type).getActualTypeArguments();
    if (isTarget(raw)) {
      return NODE;
    } else if (!Fields.isJdk(raw)) {
      return null;
    } else if (Collection.class.isAssignableFrom(raw)) {
      return holding(read(arguments[0], variables, open), !List.class.isAssignableFrom(raw));
    } else if (!Map.class.isAssignableFrom(raw)) {
      return null;
    }
    // The checker sees a type variable as Object, and takes that for a node only in these values.
    LinkType keys = read(arguments[0], false, open);
    LinkType values = read(arguments[1], variables && keys == null, open);
    if (keys == null) {
      return values == null ? null : new LinkType(null, values, values.isKeyed, true);
    }
    return new LinkType(keys, values, true, keys.hasParts || values == null || values.hasParts);
  }

  private static @Nullable LinkType holding(@Nullable LinkType element, boolean isKeyed) {
    return element == null
        ? null
        : new LinkType(null, element, isKeyed || element.isKeyed, element.hasParts);
  }

  private static boolean isTarget(Class<?> type) {
    return type.isInterface() ? hasHandlers(type) : type.isAnnotationPresent(Node.class);
  }

  private static boolean hasHandlers(Class<?> type) {
    return !Fields.isJdk(type)
        && (Stream.of(type.getDeclaredMethods()).anyMatch(m -> m.isAnnotationPresent(Handler.class))
            || Stream.of(type.getInterfaces()).anyMatch(LinkType::hasHandlers));
  }
}
