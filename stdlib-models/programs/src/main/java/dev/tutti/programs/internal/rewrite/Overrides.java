package dev.tutti.programs.internal.rewrite;

import java.util.HashSet;
import java.util.Set;

/** Tells rewritten code whether a program has a method of its own in the place of the JDK's. */
public final class Overrides {
  private static final ClassValue<Set<String>> OWN_METHODS =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          Set<String> methods = new HashSet<>();
          Class<?> next = type;
          while (next != null && next.getClassLoader() instanceof ProgramLoader loader) {
            methods.addAll(loader.methodsOf(next));
            next = next.getSuperclass();
          }
          return methods;
        }
      };

  private Overrides() {}

  public static boolean lacks(Object receiver, String nameAndDescriptor) {
    Class<?> type = receiver.getClass();
    return !isProgramClass(type) || !OWN_METHODS.get(type).contains(nameAndDescriptor);
  }

  public static boolean isProgramClass(Class<?> type) {
    return type.getClassLoader() instanceof ProgramLoader;
  }
}
