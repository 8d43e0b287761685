package dev.tutti.processor.internal;

import com.sun.source.util.Trees;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;

/** Finds javac's own environment, which the tree API demands, inside what a build tool passes. */
final class JavacEnvironment {
  private static final int DEEPEST = 6;

  private JavacEnvironment() {}

  /** Returns nothing under another compiler. */
  static Optional<ProcessingEnvironment> within(ProcessingEnvironment environment) {
    return search(environment, DEEPEST);
  }

  private static Optional<ProcessingEnvironment> search(Object wrapper, int depth) {
    if (wrapper instanceof ProcessingEnvironment environment && hasTrees(environment)) {
      return Optional.of(environment);
    }
    return depth == 0
        ? Optional.empty()
        : wrapped(wrapper).flatMap(inner -> search(inner, depth - 1).stream()).findFirst();
  }

  private static boolean hasTrees(ProcessingEnvironment environment) {
    try {
      return Trees.instance(environment) != null;
    } catch (IllegalArgumentException notJavac) {
      return false;
    }
  }

  /** Gradle keeps the environment in a field, and IntelliJ in a field of a proxy's handler. */
  private static Stream<Object> wrapped(Object wrapper) {
    if (Proxy.isProxyClass(wrapper.getClass())) {
      return Stream.of(Proxy.getInvocationHandler(wrapper));
    }
    return Stream.<Class<?>>iterate(wrapper.getClass(), Objects::nonNull, Class::getSuperclass)
        .flatMap(type -> Stream.of(type.getDeclaredFields()))
        .filter(Field::trySetAccessible)
        .flatMap(field -> valueOf(field, wrapper))
        .filter(ProcessingEnvironment.class::isInstance);
  }

  private static Stream<Object> valueOf(Field field, Object owner) {
    try {
      return Stream.ofNullable(field.get(owner));
    } catch (IllegalAccessException closed) {
      return Stream.empty();
    }
  }
}
