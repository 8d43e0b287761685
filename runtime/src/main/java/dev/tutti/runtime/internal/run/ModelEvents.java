package dev.tutti.runtime.internal.run;

import dev.tutti.annotations.Global;
import dev.tutti.checker.internal.GeneratedNames;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.World;
import dev.tutti.runtime.internal.event.GeneratedClasses;
import dev.tutti.runtime.internal.event.Resolution;
import dev.tutti.runtime.internal.topology.GeneratedCode;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** The {@code @Global} methods of a model. */
final class ModelEvents {
  record Named(String name, Runnable action) {}

  /** A checkpoint names one by its place among the {@link #calls}. */
  record Call(Method method, Object model, World world) implements Runnable {
    @Override
    public void run() {
      call(method, model, world);
    }
  }

  final List<Call> calls = new ArrayList<>();
  final List<Named> atStart = new ArrayList<>();
  final List<Named> atEnd = new ArrayList<>();

  /** Sorts the methods into the two lists, and the rest into the agenda. */
  ModelEvents(Object model, ModelSpec spec, RunWorld world) {
    for (String entry : spec.globalEvents()) {
      Method method = find(model.getClass(), entry);
      Global global = method.getAnnotation(Global.class);
      Call call = new Call(method, model, world);
      calls.add(call);
      Named event =
          new Named(method.getDeclaringClass().getSimpleName() + "." + method.getName(), call);
      long period =
          global.every().isEmpty()
              ? Agenda.ONCE
              : Resolution.current().parse(global.every(), "`every` of " + event.name());
      switch (global.at()) {
        case "end" -> atEnd.add(event);
        case "start" -> {
          atStart.add(event);
          if (period != Agenda.ONCE) {
            world.agenda.add(period, period, event.name(), entry, event.action());
          }
        }
        case "" -> world.agenda.add(period, period, event.name(), entry, event.action());
        default ->
            world.agenda.add(
                Resolution.current().parse(global.at(), "`at` of " + event.name()),
                period,
                event.name(),
                entry,
                event.action());
      }
    }
  }

  static ModelSpec specOf(Class<?> model) {
    return GeneratedClasses.instantiate(
            model, GeneratedNames.spec(model.getName()), ModelSpec.class)
        .orElseThrow(
            () ->
                model.isAnnotationPresent(dev.tutti.annotations.Model.class)
                    ? GeneratedCode.missing(model)
                    : new SimulationException(model.getName() + " is no @Model class"));
  }

  private static Method find(Class<?> model, String entry) {
    for (Class<?> type = model; type != null; type = type.getSuperclass()) {
      for (Method method : type.getDeclaredMethods()) {
        if (method.isAnnotationPresent(Global.class)
            && !method.isBridge()
            && entry.equals(type.getName() + "#" + method.getName())) {
          method.setAccessible(true);
          return method;
        }
      }
    }
    throw new SimulationException("There is no @Global " + entry + ": compile the model again");
  }

  private static void call(Method method, Object model, World world) {
    try {
      method.invoke(model, method.getParameterCount() == 0 ? new Object[0] : new Object[] {world});
    } catch (InvocationTargetException e) {
      throw new Thrown(Objects.requireNonNull(e.getCause()));
    } catch (IllegalAccessException e) {
      throw new LinkageError("Cannot call " + method, e);
    }
  }

  /** Carries what a method threw, checked or not, out of a {@link Runnable}. */
  static final class Thrown extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Thrown(Throwable cause) {
      super(cause);
    }
  }
}
