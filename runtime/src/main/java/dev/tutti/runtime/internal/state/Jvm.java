package dev.tutti.runtime.internal.state;

import static java.lang.invoke.MethodType.methodType;

import dev.tutti.runtime.internal.folder.MismatchException;
import dev.tutti.runtime.internal.value.TrustedLookup;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The one place that reaches into the JDK. No public API tells which code a lambda runs, or gives
 * the state of a {@code SplittableRandom} or the order of a {@code HashMap}'s buckets, and a
 * resumed run must match a plain one in all of them. It needs no flag, and is loaded only for an
 * image.
 */
final class Jvm {
  /** Null on a JDK that has closed this way. */
  private static final @Nullable Handles HANDLES = Handles.find();

  /** A record, whose fields the JIT takes for constants. */
  private record Handles(
      MethodHandles.Lookup lookup,
      MethodHandle allocate,
      MethodHandle awaitsInitializer,
      MethodHandle offset,
      MethodHandle staticOffset,
      MethodHandle getReference,
      MethodHandle putReference,
      MethodHandle getLong,
      MethodHandle putLong,
      MethodHandle getInt,
      MethodHandle putInt,
      MethodHandle getShort,
      MethodHandle putShort,
      MethodHandle getByte,
      MethodHandle putByte) {

    static @Nullable Handles find() {
      try {
        MethodHandles.Lookup lookup = TrustedLookup.make();
        Class<?> type = Class.forName("jdk.internal.misc.Unsafe");
        Object unsafe = lookup.findStatic(type, "getUnsafe", methodType(type)).invoke();
        return new Handles(
            lookup,
            lookup.bind(unsafe, "allocateInstance", methodType(Object.class, Class.class)),
            lookup.bind(unsafe, "shouldBeInitialized", methodType(boolean.class, Class.class)),
            lookup.bind(unsafe, "objectFieldOffset", methodType(long.class, Field.class)),
            lookup.bind(unsafe, "staticFieldOffset", methodType(long.class, Field.class)),
            getter(lookup, unsafe, "Reference", Object.class),
            putter(lookup, unsafe, "Reference", Object.class),
            getter(lookup, unsafe, "Long", long.class),
            putter(lookup, unsafe, "Long", long.class),
            getter(lookup, unsafe, "Int", int.class),
            putter(lookup, unsafe, "Int", int.class),
            getter(lookup, unsafe, "Short", short.class),
            putter(lookup, unsafe, "Short", short.class),
            getter(lookup, unsafe, "Byte", byte.class),
            putter(lookup, unsafe, "Byte", byte.class));
      } catch (Throwable closed) {
        return null;
      }
    }

    private static MethodHandle getter(
        MethodHandles.Lookup lookup, Object unsafe, String name, Class<?> type)
        throws ReflectiveOperationException {
      return lookup.bind(unsafe, "get" + name, methodType(type, Object.class, long.class));
    }

    private static MethodHandle putter(
        MethodHandles.Lookup lookup, Object unsafe, String name, Class<?> type)
        throws ReflectiveOperationException {
      return lookup.bind(
          unsafe, "put" + name, methodType(void.class, Object.class, long.class, type));
    }
  }

  private Jvm() {}

  private static Handles handles() {
    if (HANDLES == null) {
      throw new UnsavableException("Java " + Runtime.version() + " does not show its objects");
    }
    return HANDLES;
  }

  static MethodHandles.Lookup lookupIn(Class<?> type) {
    return handles().lookup().in(type);
  }

  /** Makes an object without running a constructor. */
  static Object allocate(Class<?> type) {
    try {
      return (Object) handles().allocate().invokeExact(type);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static boolean isInitialized(Class<?> type) {
    try {
      return !(boolean) handles().awaitsInitializer().invokeExact(type);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** A static field lies in the object of its class. */
  static long offset(Field field, boolean isStatic) {
    try {
      return (long) (isStatic ? handles().staticOffset() : handles().offset()).invokeExact(field);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static @Nullable Object reference(Object holder, long offset) {
    try {
      return (Object) handles().getReference().invokeExact(holder, offset);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static void setReference(Object holder, long offset, @Nullable Object value) {
    try {
      handles().putReference().invokeExact(holder, offset, value);
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static long bits(Object holder, long offset, int bytes) {
    try {
      return switch (bytes) {
        case Long.BYTES -> (long) handles().getLong().invokeExact(holder, offset);
        case Integer.BYTES -> (int) handles().getInt().invokeExact(holder, offset);
        case Short.BYTES -> (short) handles().getShort().invokeExact(holder, offset);
        default -> (byte) handles().getByte().invokeExact(holder, offset);
      };
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  static void setBits(Object holder, long offset, int bytes, long bits) {
    try {
      switch (bytes) {
        case Long.BYTES -> {
          handles().putLong().invokeExact(holder, offset, bits);
        }
        case Integer.BYTES -> {
          handles().putInt().invokeExact(holder, offset, (int) bits);
        }
        case Short.BYTES -> {
          handles().putShort().invokeExact(holder, offset, (short) bits);
        }
        default -> {
          handles().putByte().invokeExact(holder, offset, (byte) bits);
        }
      }
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Returns the texts in a class's constant pool, and each method as {@code owner.name(...)}. */
  static Set<String> constantPool(Class<?> type) {
    try {
      MethodHandles.Lookup lookup = handles().lookup();
      Class<?> poolType = Class.forName("jdk.internal.reflect.ConstantPool");
      Class<?> tagType = Class.forName(poolType.getName() + "$Tag");
      Object pool = lookup.bind(type, "getConstantPool", methodType(poolType)).invoke();
      MethodHandle tag = lookup.bind(pool, "getTagAt", methodType(tagType, int.class));
      MethodHandle text = lookup.bind(pool, "getUTF8At", methodType(String.class, int.class));
      MethodHandle member =
          lookup.bind(pool, "getMemberRefInfoAt", methodType(String[].class, int.class));
      Set<String> entries = new HashSet<>();
      int size = (int) lookup.bind(pool, "getSize", methodType(int.class)).invoke();
      for (int i = 1; i < size; i++) {
        String kind = String.valueOf(tag.invoke(i));
        if (kind.equals("UTF8")) {
          entries.add((String) text.invoke(i));
        } else if (kind.endsWith("METHODREF")) {
          String[] parts = (String[]) member.invoke(i);
          entries.add(parts[0] + "." + parts[1] + parts[2]);
        }
      }
      return entries;
    } catch (Throwable e) {
      throw unchecked(e);
    }
  }

  /** Throws what is unchecked already, and wraps the rest. */
  static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException plain
        ? plain
        : new MismatchException(thrown.toString(), thrown);
  }
}
