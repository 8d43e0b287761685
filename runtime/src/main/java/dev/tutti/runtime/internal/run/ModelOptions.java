package dev.tutti.runtime.internal.run;

import dev.tutti.annotations.Param;
import dev.tutti.annotations.internal.OptionNames;
import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.value.Fields;
import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.TypeConversionException;

/** Turns a model's {@code @Param} fields into options. */
final class ModelOptions {
  private ModelOptions() {}

  /** One option: a field of the model, or of one of its groups. */
  record Slot(Field field, Object holder) {
    String name() {
      return OptionNames.of(field.getName());
    }
  }

  /** Returns the options, with a group's in the place of its field. */
  static List<Slot> of(Object holder) {
    List<Slot> slots = new ArrayList<>();
    for (Field field : fieldsOf(holder.getClass())) {
      Object group = Fields.get(field, holder);
      if (fieldsOf(field.getType()).isEmpty()) {
        slots.add(new Slot(field, holder));
      } else if (group == null) {
        throw new SimulationException(
            "The @Param group " + Fields.name(field) + " is null. Initialize it.");
      } else {
        slots.addAll(of(group));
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
            .paramLabel(param.time() ? "TIME" : label(element))
            .description(help);
    if (element != field.getType()) {
      option.splitRegex(param.split() ? "," : "");
    } else if (element == boolean.class || element == Boolean.class) {
      option.arity("0..1").fallbackValue("true");
    }
    if (param.time()) {
      option.converters(converter(TimeText::parse));
    } else {
      readAs(element, option);
    }
    return option.build();
  }

  /** Gives {@code option} a converter for {@code type}, where picocli's own will not do. */
  static OptionSpec.Builder readAs(Class<?> type, OptionSpec.Builder option) {
    Optional<Method> parse = parseMethod(type);
    if (parse.isPresent()) {
      option.converters(converter(text -> call(parse.get(), text)));
    } else if (type.isEnum()) {
      option.converters(converter(text -> constant(type, text)));
    } else if (type == Path.class) {
      option.converters(converter(ModelOptions::path));
    } else if (type == File.class) {
      option.converters(converter(text -> path(text).toFile()));
    }
    return option;
  }

  private static Object constant(Class<?> type, String text) {
    List<Enum<?>> constants =
        Stream.of(type.getEnumConstants()).<Enum<?>>map(Enum.class::cast).toList();
    return Stream.concat(
            constants.stream().filter(constant -> constant.name().equals(text)),
            constants.stream().filter(constant -> kebab(constant.name()).equals(kebab(text))))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "'" + text + "' is not one of " + label(type).replace("|", ", ")));
  }

  private static String kebab(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Path path(String text) {
    // Most often a shell variable that was not set. Java would take it for the current folder.
    if (text.isEmpty()) {
      throw new IllegalArgumentException("the name is empty");
    }
    return Path.of(text);
  }

  /** Returns a field's value as a number, a boolean, or the text that would set it. */
  static @Nullable Object text(Field field, Object model) {
    return text(Fields.get(field, model), field.getAnnotation(Param.class).time());
  }

  static @Nullable Object text(@Nullable Object value, boolean time) {
    if (value instanceof Long picos && time) {
      return TimeText.format(picos);
    } else if (value == null || value instanceof Number || value instanceof Boolean) {
      return value;
    } else if (value instanceof Enum<?> constant) {
      return kebab(constant.name());
    } else if (value instanceof Collection<?> values) {
      return text(values.toArray(), time);
    } else if (value.getClass().isArray()) {
      return IntStream.range(0, Array.getLength(value))
          .mapToObj(i -> String.valueOf(text(Array.get(value, i), time)))
          .collect(Collectors.joining(","));
    }
    return value.toString();
  }

  /** Makes the message of what {@code parse} throws the user's. */
  static ITypeConverter<Object> converter(Function<String, Object> parse) {
    return text -> {
      try {
        return parse.apply(text);
      } catch (RuntimeException e) {
        throw new TypeConversionException(Objects.requireNonNullElse(e.getMessage(), e.toString()));
      }
    };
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

  private static String label(Class<?> type) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> String.valueOf(text(constant, false)))
          .collect(Collectors.joining("|"));
    }
    return switch (type.getSimpleName().toLowerCase(Locale.ROOT)) {
      case "byte", "short", "int", "integer", "long" -> "N";
      case "float", "double" -> "X";
      case "boolean" -> "true|false";
      case "path", "file" -> "FILE";
      default -> "VALUE";
    };
  }

  private static Optional<Method> parseMethod(Class<?> type) {
    return Stream.of(type.getDeclaredMethods())
        .filter(method -> method.getName().equals("parse"))
        .filter(
            method -> Modifier.isStatic(method.getModifiers()) && method.getParameterCount() == 1)
        .filter(method -> method.getParameterTypes()[0].isAssignableFrom(String.class))
        .filter(Method::trySetAccessible)
        .findFirst();
  }

  private static Object call(Method parse, String text) {
    try {
      return parse.invoke(null, text);
    } catch (ReflectiveOperationException e) {
      throw e.getCause() instanceof RuntimeException cause
          ? cause
          : new IllegalArgumentException(String.valueOf(e.getCause()), e);
    }
  }
}
