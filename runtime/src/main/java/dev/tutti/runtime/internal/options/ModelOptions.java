package dev.tutti.runtime.internal.options;

import dev.tutti.annotations.Param;
import dev.tutti.annotations.internal.OptionNames;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.ParameterizedType;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** Turns a model's {@code @Param} fields into options. */
public final class ModelOptions {
  private ModelOptions() {}

  /** One option: a field of the model, or of one of its groups, whose help is the heading. */
  record Slot(Field field, Object holder, String heading) {
    String name() {
      return OptionNames.of(field.getName());
    }
  }

  /** Returns the options, with a group's in the place of its field. */
  public static List<Slot> of(Object model) {
    return of(model, "Model");
  }

  private static List<Slot> of(Object holder, String heading) {
    List<Slot> slots = new ArrayList<>();
    for (Field field : fieldsOf(holder.getClass())) {
      Object group = Fields.get(field, holder);
      if (fieldsOf(field.getType()).isEmpty()) {
        slots.add(new Slot(field, holder, heading));
      } else if (group == null) {
        throw new SimulationException(
            "The @Param group " + Fields.name(field) + " is null. Initialize it.");
      } else {
        String help = field.getAnnotation(Param.class).help();
        slots.addAll(of(group, help.isBlank() ? heading : help));
      }
    }
    return slots;
  }

  /** Returns the {@code @Param} fields, inherited ones first. */
  private static List<Field> fieldsOf(Class<?> model) {
    Class<?> parent = model.getSuperclass();
    List<Field> params = parent == null ? new ArrayList<>() : fieldsOf(parent);
    for (Field field : model.getDeclaredFields()) {
      if (field.isAnnotationPresent(Param.class)) {
        field.setAccessible(true);
        params.add(field);
      }
    }
    return params;
  }

  static OptionSpec option(Field field, Object model) {
    Param param = field.getAnnotation(Param.class);
    Class<?> element = elementType(field);
    Object initial = text(field, model);
    String help =
        initial == null || initial.toString().isEmpty()
            ? param.help()
            : (param.help() + " (default: " + initial + ")").strip();
    OptionSpec.Builder option =
        OptionSpec.builder(OptionNames.of(field.getName()))
            .type(field.getType())
            .auxiliaryTypes(element)
            .paramLabel(param.time() ? "TIME" : OptionTypes.label(element))
            .description(help);
    if (element != field.getType()) {
      option.splitRegex(param.split() ? "," : "");
    } else if (element == boolean.class || element == Boolean.class) {
      option.arity("0..1").fallbackValue("true");
    }
    if (param.time()) {
      option.converters(OptionTypes.converter(Time::parse));
    } else {
      OptionTypes.readAs(element, option);
    }
    return option.build();
  }

  /** Returns a field's value as a number, a boolean, or the text that would set it. */
  static @Nullable Object text(Field field, Object model) {
    return text(Fields.get(field, model), field.getAnnotation(Param.class).time());
  }

  static @Nullable Object text(@Nullable Object value, boolean time) {
    if (value instanceof Long ticks && time) {
      return Time.format(ticks);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return value;
    } else if (value instanceof Enum<?> constant) {
      return OptionTypes.kebab(constant.name());
    } else if (value instanceof Collection<?> values) {
      return text(values.toArray(), time);
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> String.valueOf(text(Array.get(value, i), time)))
          .collect(Collectors.joining(","));
    }
    return value.toString();
  }

  static Class<?> elementType(Field field) {
    if (field.getType().isArray()) {
      return field.getType().getComponentType();
    }
    return Collection.class.isAssignableFrom(field.getType())
            && field.getGenericType() instanceof ParameterizedType list
            && list.getActualTypeArguments()[0] instanceof Class<?> element
        ? element
        : field.getType();
  }
}
