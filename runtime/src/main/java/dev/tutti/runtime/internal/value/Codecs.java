package dev.tutti.runtime.internal.value;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * What generated code needs to pack and unpack arguments. It calls each method once, at loading.
 */
public final class Codecs {
  /** Attached in place of a null record, where a bit to say so would cost a whole word. */
  public static final Object NULL = Marker.NULL;

  private enum Marker {
    NULL
  }

  private Codecs() {}

  /** Returns null, then the constants of an enum that had {@code count} of them when compiled. */
  public static @Nullable Object[] constants(Class<? extends Enum<?>> type, int count) {
    Object[] constants = Objects.requireNonNull(type.getEnumConstants());
    if (constants.length != count) {
      throw changed(type.getName(), null);
    }
    @Nullable Object[] table = new Object[count + 1];
    System.arraycopy(constants, 0, table, 1, count);
    return table;
  }

  /** Returns a maker of instances that runs no constructor. */
  public static Supplier<?> maker(Class<?> type) {
    MethodHandle allocator = allocator(type);
    // The JIT takes what a lambda has captured for a constant.
    return () -> {
      try {
        return (Object) allocator.invokeExact();
      } catch (RuntimeException | Error e) {
        throw e;
      } catch (Throwable e) {
        throw new LinkageError("Cannot make a " + type.getName(), e);
      }
    };
  }

  /** The JDK keeps this for serializers, and the JIT makes it as fast as a constructor. */
  static MethodHandle allocator(Class<?> type) {
    try {
      Field instance = Class.forName("sun.misc.Unsafe").getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      MethodType signature = MethodType.methodType(Object.class, Class.class);
      return MethodHandles.publicLookup()
          .bind(instance.get(null), "allocateInstance", signature)
          .bindTo(type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("This JDK cannot make a " + type.getName() + " for a copy", e);
    }
  }

  /** Returns a handle on a field that {@code owner}, a superclass of {@code type}, declares. */
  public static VarHandle reader(Class<?> type, String owner, String name) {
    try {
      Class<?> declaring = load(owner, type);
      return inside(declaring).unreflectVarHandle(declaring.getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw changed(owner, e);
    }
  }

  /** Returns the setter of such a field, even a final one. Each reference it takes is an Object. */
  public static MethodHandle writer(Class<?> type, String owner, String name) {
    try {
      Field field = load(owner, type).getDeclaredField(name);
      field.setAccessible(true);
      return erased(MethodHandles.lookup().unreflectSetter(field));
    } catch (ReflectiveOperationException e) {
      throw changed(owner, e);
    }
  }

  /** Returns a virtual call of a method of {@code owner}. Each reference it takes is an Object. */
  public static MethodHandle caller(Class<?> type, String owner, String name, String descriptor) {
    try {
      Class<?> declaring = load(owner, type);
      MethodType signature =
          MethodType.fromMethodDescriptorString(descriptor, type.getClassLoader());
      MethodHandles.Lookup lookup = inside(declaring);
      MethodHandle handle = lookup.findVirtual(declaring, name, signature);
      int modifiers = lookup.revealDirect(handle).getModifiers();
      if (!Modifier.isPublic(modifiers)
          && !Modifier.isProtected(modifiers)
          && !Objects.equals(declaring.getClassLoader(), type.getClassLoader())) {
        // The JVM would not let a link override it, so a call would silently be no event.
        throw new LinkageError(
            "%s inherits the package-private handler %s.%s: put both classes on one class path"
                .formatted(type.getName(), owner, name));
      }
      return erased(handle.asFixedArity());
    } catch (ReflectiveOperationException e) {
      throw changed(owner, e);
    }
  }

  private static Class<?> load(String name, Class<?> beside) throws ClassNotFoundException {
    return Class.forName(name, false, beside.getClassLoader());
  }

  private static MethodHandles.Lookup inside(Class<?> type) throws IllegalAccessException {
    Codecs.class.getModule().addReads(type.getModule());
    return MethodHandles.privateLookupIn(type, MethodHandles.lookup());
  }

  private static MethodHandle erased(MethodHandle handle) {
    return handle.asType(handle.type().erase());
  }

  private static LinkageError changed(String type, @Nullable Throwable cause) {
    return new LinkageError(
        type + " has changed since the model was compiled: compile it again", cause);
  }
}
