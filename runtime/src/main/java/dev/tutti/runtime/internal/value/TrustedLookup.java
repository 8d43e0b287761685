package dev.tutti.runtime.internal.value;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;

/** The JDK's own lookup, which no access check stops. */
public final class TrustedLookup {
  private static final int TRUSTED = -1;

  private TrustedLookup() {}

  /** Makes it by the factory that the JDK exports for serializers. */
  public static MethodHandles.Lookup make() throws ReflectiveOperationException {
    Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
    Constructor<?> hidden =
        MethodHandles.Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class);
    Object open =
        factory
            .getMethod("newConstructorForSerialization", Class.class, Constructor.class)
            .invoke(
                factory.getMethod("getReflectionFactory").invoke(null),
                MethodHandles.Lookup.class,
                hidden);
    return (MethodHandles.Lookup) ((Constructor<?>) open).newInstance(Object.class, null, TRUSTED);
  }
}
