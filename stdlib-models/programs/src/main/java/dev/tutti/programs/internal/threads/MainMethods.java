package dev.tutti.programs.internal.threads;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Finds a class's main method by the rules of the running JDK's launcher. */
public final class MainMethods {
  /** Since then main need not be public or static, nor take arguments. */
  private static final int FIRST_LENIENT_JDK = 25;

  private MainMethods() {}

  /** Returns a handle that takes the program's arguments. */
  public static MethodHandle find(Class<?> type)
      throws NoSuchMethodException, IllegalAccessException {
    boolean lenient = Runtime.version().feature() >= FIRST_LENIENT_JDK;
    Method method = lenient ? nonPrivate(type, String[].class) : null;
    if (lenient && method == null) {
      method = nonPrivate(type);
    }
    if (method == null) {
      method = type.getMethod("main", String[].class);
    }
    method.setAccessible(true);
    MethodHandle main = MethodHandles.lookup().unreflect(method);
    if (!Modifier.isStatic(method.getModifiers())) {
      if (!lenient) {
        throw new NoSuchMethodException();
      }
      Constructor<?> constructor = type.getDeclaredConstructor();
      constructor.setAccessible(true);
      MethodHandle make = MethodHandles.lookup().unreflectConstructor(constructor);
      main =
          MethodHandles.foldArguments(main.asType(main.type().changeParameterType(0, type)), make);
    }
    return method.getParameterCount() == 0
        ? MethodHandles.dropArguments(main, 0, String[].class)
        : main;
  }

  private static @Nullable Method nonPrivate(Class<?> type, Class<?>... parameters) {
    for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
      for (Method method : owner.getDeclaredMethods()) {
        if (method.getName().equals("main")
            && !Modifier.isPrivate(method.getModifiers())
            && Arrays.equals(method.getParameterTypes(), parameters)) {
          return method;
        }
      }
    }
    return null;
  }
}
