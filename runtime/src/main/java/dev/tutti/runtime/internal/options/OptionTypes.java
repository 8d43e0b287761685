package dev.tutti.runtime.internal.options;

import dev.tutti.annotations.internal.TimeText;
import dev.tutti.runtime.Time;
import java.io.File;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.TypeConversionException;

/** How an option of each type is declared, labelled and read. */
final class OptionTypes {
  private OptionTypes() {}

  static OptionSpec.Builder option(String name, Class<?> type, String label, String help) {
    return readAs(type, OptionSpec.builder(name).type(type).paramLabel(label).description(help));
  }

  /** An option whose label follows from its type. */
  static OptionSpec option(String name, Class<?> type, String help) {
    return option(name, type, label(type), help).build();
  }

  static OptionSpec time(String name, String help) {
    return option(name, long.class, "TIME", help).converters(converter(Time::parse)).build();
  }

  /** A span of the wall clock, to which the model's resolution means nothing. */
  static OptionSpec picoseconds(String name, String help) {
    return option(name, long.class, "TIME", help)
        .converters(converter(text -> TimeText.parse(text, TimeText.PICOSECOND)))
        .build();
  }

  static OptionSpec flag(String name, String help) {
    return OptionSpec.builder(name).type(boolean.class).description(help).build();
  }

  static Optional<Path> givenPath(ParseResult parsed, String name) {
    return Optional.ofNullable(parsed.<@Nullable Path>matchedOptionValue(name, null));
  }

  static OptionalLong givenTime(ParseResult parsed, String name) {
    return parsed.hasMatchedOption(name)
        ? OptionalLong.of(parsed.matchedOptionValue(name, 0L))
        : OptionalLong.empty();
  }

  /** Gives {@code option} a converter for {@code type}, where picocli's own will not do. */
  static OptionSpec.Builder readAs(Class<?> type, OptionSpec.Builder option) {
    Optional<Method> parse = parseMethod(type);
    if (parse.isPresent()) {
      option.converters(converter(text -> call(parse.get(), text)));
    } else if (type.isEnum()) {
      option.converters(converter(text -> constant(type, text)));
    } else if (type == Path.class) {
      option.converters(converter(OptionTypes::path));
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

  static String kebab(String name) {
    return name.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static Path path(String text) {
    // Most often a shell variable that was not set. Java would take it for the current folder.
    if (text.isEmpty()) {
      throw new IllegalArgumentException("the name is empty");
    }
    return Path.of(text);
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

  static String label(Class<?> type) {
    if (type.isEnum()) {
      return Stream.of(type.getEnumConstants())
          .map(constant -> kebab(((Enum<?>) constant).name()))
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
