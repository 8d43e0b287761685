package dev.tutti.runtime.internal.value;

import java.lang.invoke.MethodHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Reads and writes the fields of a model's objects, whatever their visibility. */
public final class Fields {
  private static final ClassValue<List<Field>> OF_CLASS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          if (isJdk(type)) {
            return List.of();
          }
          Class<?> parent = type.getSuperclass();
          List<Field> fields = new ArrayList<>(parent == null ? List.of() : of(parent));
          for (Field field : type.getDeclaredFields()) {
            if (!Modifier.isStatic(field.getModifiers())
                && !isWoven(field)
                && field.trySetAccessible()) {
              fields.add(field);
            }
          }
          return List.copyOf(fields);
        }
      };

  private static final ClassValue<Map<Field, MethodHandle>> SETTERS =
      new ClassValue<>() {
        @Override
        protected Map<Field, MethodHandle> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private Fields() {}

  /** Returns the instance fields, inherited ones first. Those of the JDK's classes are closed. */
  public static List<Field> of(Class<?> type) {
    return OF_CLASS.get(type);
  }

  /** Returns whether the processor added the field, to hold a node's address. */
  public static boolean isWoven(Field field) {
    return field.isSynthetic() && field.getName().startsWith("tutti$");
  }

  public static boolean isJdk(Class<?> type) {
    ClassLoader loader = type.getClassLoader();
    return loader == null || loader == ClassLoader.getPlatformClassLoader();
  }

  public static @Nullable Object get(Field field, Object holder) {
    try {
      return field.get(holder);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot read " + field, e);
    }
  }

  public static void set(Field field, Object holder, @Nullable Object value) {
    try {
      field.set(holder, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot write " + field, e);
    }
  }

  /** Writes even a record's field, or one of the JDK's, if this JDK allows that. */
  public static void force(Field field, Object holder, @Nullable Object value) {
    Map<Field, MethodHandle> setters = SETTERS.get(field.getDeclaringClass());
    try {
      MethodHandle setter = setters.get(field);
      if (setter == null) {
        setter =
            TrustedLookup.make()
                .findSetter(field.getDeclaringClass(), field.getName(), field.getType());
        setters.put(field, setter);
      }
      setter.invoke(holder, value);
    } catch (Throwable closed) {
      throw new UnsupportedOperationException(
          "Java " + Runtime.version() + " does not let " + name(field) + " be written", closed);
    }
  }

  /** Names a field as its user would: {@code Station.next}. */
  public static String name(Field field) {
    return field.getDeclaringClass().getSimpleName() + "." + field.getName();
  }
}
