package dev.tutti.programs.internal.rewrite;

import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.OnlyIf;
import dev.tutti.programs.internal.system.Refusals;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Gives a call by reflection the treatment of a plain one. */
public final class Reflection {
  private static final Treatments JDK = new Treatments(new Hierarchy(name -> null));

  private Reflection() {}

  public static boolean isTreated(Method method) {
    return !(treatment(method) instanceof Treatment.Kept);
  }

  public static boolean isTreated(Constructor<?> constructor) {
    return !(treatment(constructor) instanceof Treatment.Kept);
  }

  public static boolean isTreated(Class<?> type) {
    return !Overrides.isProgramClass(type)
        && Arrays.stream(type.getConstructors())
            .anyMatch(each -> each.getParameterCount() == 0 && isTreated(each));
  }

  @ForInstance
  @OnlyIf("isTreated")
  public static @Nullable Object invoke(
      Method method, @Nullable Object receiver, @Nullable Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    Treatment treatment = treatment(method);
    if (treatment instanceof Treatment.Supplied supplied) {
      return method
          .getDeclaringClass()
          .getMethod(method.getName(), supplied.supplier().getReturnType())
          .invoke(receiver, supplied.supplier().invoke(null, arguments));
    }
    if (treatment instanceof Treatment.Redirected redirected) {
      if (Modifier.isStatic(method.getModifiers())) {
        return redirected.standIn().invoke(null, arguments);
      }
      String key = method.getName() + Type.getMethodDescriptor(method);
      if (serves(redirected.standIn(), Objects.requireNonNull(receiver), key)) {
        List<@Nullable Object> all = new ArrayList<>();
        all.add(receiver);
        if (arguments != null) {
          Collections.addAll(all, arguments);
        }
        return redirected.standIn().invoke(null, all.toArray());
      }
    }
    checkNotRefused(method);
    return method.invoke(receiver, arguments);
  }

  @ForInstance
  @OnlyIf("isTreated")
  public static Object newInstance(
      Constructor<?> constructor, @Nullable Object @Nullable [] arguments)
      throws ReflectiveOperationException {
    Treatment treatment = treatment(constructor);
    if (treatment instanceof Treatment.Subclassed subclassed) {
      return subclassed.constructor().newInstance(arguments);
    }
    if (treatment instanceof Treatment.Redirected redirected) {
      return redirected.standIn().invoke(null, arguments);
    }
    if (treatment instanceof Treatment.Supplied supplied) {
      return constructor
          .getDeclaringClass()
          .getConstructor(supplied.supplier().getReturnType())
          .newInstance(supplied.supplier().invoke(null, arguments));
    }
    checkNotRefused(constructor);
    return constructor.newInstance(arguments);
  }

  @ForInstance
  @OnlyIf("isTreated")
  public static Object newInstance(Class<?> type) throws ReflectiveOperationException {
    return newInstance(type.getConstructor(), null);
  }

  @ForInstance
  public static MethodHandle findStatic(Lookup lookup, Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    return checked(lookup.findStatic(owner, name, type));
  }

  @ForInstance
  public static MethodHandle findVirtual(
      Lookup lookup, Class<?> owner, String name, MethodType type)
      throws ReflectiveOperationException {
    return checked(lookup.findVirtual(owner, name, type));
  }

  @ForInstance
  public static MethodHandle findConstructor(Lookup lookup, Class<?> owner, MethodType type)
      throws ReflectiveOperationException {
    return checked(lookup.findConstructor(owner, type));
  }

  @ForInstance
  public static MethodHandle bind(Lookup lookup, Object receiver, String name, MethodType type)
      throws ReflectiveOperationException {
    return findVirtual(lookup, receiver.getClass(), name, type).bindTo(receiver);
  }

  @ForInstance
  public static MethodHandle unreflect(Lookup lookup, Method method) throws IllegalAccessException {
    checkKept(method);
    return lookup.unreflect(method);
  }

  @ForInstance
  public static MethodHandle unreflectConstructor(Lookup lookup, Constructor<?> constructor)
      throws IllegalAccessException {
    checkKept(constructor);
    return lookup.unreflectConstructor(constructor);
  }

  private static boolean serves(Method standIn, Object receiver, String nameAndDescriptor)
      throws ReflectiveOperationException {
    OnlyIf onlyIf = standIn.getAnnotation(OnlyIf.class);
    if (onlyIf == null) {
      return Overrides.lacks(receiver, nameAndDescriptor);
    }
    Method test =
        standIn.getDeclaringClass().getMethod(onlyIf.value(), standIn.getParameterTypes()[0]);
    return (Boolean) test.invoke(null, receiver);
  }

  private static MethodHandle checked(MethodHandle handle) {
    Executable member;
    try {
      member = MethodHandles.reflectAs(Executable.class, handle);
    } catch (IllegalArgumentException e) {
      // Only the invokers of other handles have no member behind them.
      return handle;
    }
    checkKept(member);
    return handle;
  }

  private static void checkKept(Executable member) {
    if (!(treatment(member) instanceof Treatment.Kept) && !member.getName().equals("hashCode")) {
      Refusals.refuse("A method handle for " + Call.of(member).describe());
    }
  }

  private static void checkNotRefused(Executable member) {
    if (treatment(member) instanceof Treatment.Refused) {
      Refusals.refuse(Call.of(member).describe());
    }
  }

  private static Treatment treatment(Executable member) {
    if (Catalogue.ALL.isRenamed(Type.getInternalName(member.getDeclaringClass()))) {
      // Only a search by name finds the original, which would use real threads and time.
      return new Treatment.Refused();
    }
    return Overrides.isProgramClass(member.getDeclaringClass())
        ? Treatment.KEPT
        : JDK.of(Call.of(member));
  }
}
