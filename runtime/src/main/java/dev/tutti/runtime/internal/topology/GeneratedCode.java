package dev.tutti.runtime.internal.topology;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.Dispatcher;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Refuses a class whose generated code is missing, or was made for other handlers than it has. */
public final class GeneratedCode {
  private static final String FIX =
      " Compile it again with -processorpath \"$(./tutti classpath)\", and fix any errors. JDK 23"
          + " and later skip a processor that is only on the class path.";

  /** The complaint about each class, which is empty if there is none. */
  private static final ClassValue<String> COMPLAINTS =
      new ClassValue<>() {
        @Override
        protected String computeValue(Class<?> type) {
          return complaint(type);
        }
      };

  private GeneratedCode() {}

  public static SimulationException missing(Class<?> type) {
    return new SimulationException(withoutCode(type));
  }

  /** Without the weaving, a call on another node would run at once, on the caller's thread. */
  public static SimulationException unwoven(Class<?> type) {
    return new SimulationException(
        type.getName()
            + " uses @Node(delay), which needs a class file that Tutti's processor has completed."
            + " The compile failed, or its tool keeps class files to itself, as some IDEs do: let"
            + " javac, Maven or Gradle build it."
            + FIX);
  }

  /** Takes any class. One that can get no events needs no generated code. */
  public static void requireCurrent(Class<?> type) {
    String complaint = COMPLAINTS.get(type);
    if (!complaint.isEmpty()) {
      throw new SimulationException(complaint);
    }
  }

  private static String withoutCode(Class<?> type) {
    return type.getName() + " was compiled without Tutti's processor, or its compile failed." + FIX;
  }

  private static String complaint(Class<?> type) {
    if (Modifier.isAbstract(type.getModifiers()) || LinkProxy.class.isAssignableFrom(type)) {
      return "";
    }
    List<Method> handlers = new ArrayList<>();
    try {
      addHandlers(type, handlers);
    } catch (NoClassDefFoundError optionalDependency) {
      // The processor would have needed it too.
      return "";
    }
    boolean hasOwn = canBeExtended(type);
    if (!type.isAnnotationPresent(Node.class) && (handlers.isEmpty() || !hasOwn)) {
      return "";
    }
    try {
      Dispatcher dispatcher = Dispatcher.of(type).orElse(null);
      if (dispatcher == null || (hasOwn && dispatcher.type() != type)) {
        return withoutCode(type);
      } else if (serves(dispatcher, handlers)) {
        return MessageClasses.changed(dispatcher)
            .map(
                message ->
                    "The fields of "
                        + message
                        + " have changed since Tutti's processor saw "
                        + dispatcher.type().getName()
                        + ", which receives it."
                        + FIX)
            .orElse("");
      }
    } catch (LinkageError outdated) {
      Throwable cause = outdated;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      return "The code generated for "
          + type.getName()
          + " cannot be loaded ("
          + cause
          + ")."
          + FIX;
    }
    return "The handlers of "
        + type.getName()
        + " have changed since Tutti's processor saw it."
        + FIX;
  }

  /** The processor generates code for just these. Any other class is served by a supertype's. */
  private static boolean canBeExtended(Class<?> type) {
    for (Class<?> around = type; around != null; around = around.getEnclosingClass()) {
      if (around.isAnonymousClass()
          || around.isLocalClass()
          || Modifier.isPrivate(around.getModifiers())) {
        return false;
      }
    }
    return !Modifier.isFinal(type.getModifiers()) && !type.isSealed() && !type.isEnum();
  }

  private static void addHandlers(Class<?> type, List<Method> handlers) {
    if (!Fields.isJdk(type)) {
      for (Method method : type.getDeclaredMethods()) {
        if (!method.isBridge() && method.isAnnotationPresent(Handler.class)) {
          handlers.add(method);
        }
      }
      Stream.concat(Stream.ofNullable(type.getSuperclass()), Stream.of(type.getInterfaces()))
          .forEach(supertype -> addHandlers(supertype, handlers));
    }
  }

  /** Events are dispatched by the names and types of handlers, so their order does not matter. */
  private static boolean serves(Dispatcher dispatcher, List<Method> handlers) {
    Class<?> link = Route.to(new NodeState(0, dispatcher, dispatcher, 0), 0).proxy.getClass();
    Set<String> overridden = new HashSet<>();
    for (Class<?> at = link; at != null && at != dispatcher.type(); at = at.getSuperclass()) {
      Stream.of(at.getDeclaredMethods()).map(GeneratedCode::signature).forEach(overridden::add);
    }
    return handlers.stream()
            .map(Method::getName)
            .collect(Collectors.toSet())
            .equals(Set.copyOf(dispatcher.handlerNames()))
        && handlers.stream().map(GeneratedCode::signature).allMatch(overridden::contains);
  }

  private static String signature(Method method) {
    return method.getName() + Arrays.toString(method.getParameterTypes());
  }
}
