package dev.tutti.checker.internal.program;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** A type with its arguments. A variable is {@code Object}, and a wildcard is its upper bound. */
public final class TypeRef {
  private static final String ARRAY = "[";
  public static final TypeRef OBJECT = of(Names.OBJECT);
  public static final TypeRef PRIMITIVE = of("");

  public final String name;
  public final List<TypeRef> arguments;
  private final int hash;

  private TypeRef(String name, List<TypeRef> arguments) {
    this.name = name;
    this.arguments = arguments;
    this.hash = 31 * name.hashCode() + arguments.hashCode();
  }

  /** Takes an internal name, which for an array is its descriptor. */
  public static TypeRef of(String internalName) {
    return internalName.startsWith(ARRAY)
        ? parse(internalName)
        : new TypeRef(internalName, List.of());
  }

  public static TypeRef of(Type type) {
    return parse(type.getDescriptor());
  }

  public static TypeRef arrayOf(TypeRef element) {
    return new TypeRef(ARRAY, List.of(element));
  }

  /** Takes the descriptor or the generic signature of a field. */
  public static TypeRef parse(String signature) {
    return new Parser(signature).type();
  }

  /** Takes the descriptor or the generic signature of a method. */
  static List<TypeRef> parseParameters(String signature) {
    Parser parser = new Parser(signature.substring(signature.indexOf('(') + 1));
    List<TypeRef> parameters = new ArrayList<>();
    while (parser.text.charAt(parser.at) != ')') {
      parameters.add(parser.type());
    }
    return parameters;
  }

  /** Returns another class with the same arguments. */
  public TypeRef renamed(String internalName) {
    return new TypeRef(internalName, arguments);
  }

  public boolean isArray() {
    return name.equals(ARRAY);
  }

  /** Returns this type, its arguments, theirs, and so on. */
  public Stream<TypeRef> parts() {
    return Stream.concat(Stream.of(this), arguments.stream().flatMap(TypeRef::parts));
  }

  public boolean isPrimitive() {
    return name.isEmpty();
  }

  public TypeRef argument(int index) {
    return index < arguments.size() ? arguments.get(index) : OBJECT;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof TypeRef type
        && type.name.equals(name)
        && type.arguments.equals(arguments);
  }

  @Override
  public int hashCode() {
    return hash;
  }

  @Override
  public String toString() {
    return isArray() ? argument(0) + "[]" : Names.simple(name);
  }

  private static final class Parser {
    private final String text;
    private int at;

    Parser(String text) {
      this.text = text;
    }

    TypeRef type() {
      return switch (text.charAt(at++)) {
        case '[' -> arrayOf(type());
        case 'L' -> classType();
        case '+' -> type();
        case '*' -> OBJECT;
        case '-' -> {
          type();
          yield OBJECT;
        }
        case 'T' -> {
          at = text.indexOf(';', at) + 1;
          yield OBJECT;
        }
        default -> PRIMITIVE;
      };
    }

    private TypeRef classType() {
      StringBuilder name = new StringBuilder();
      List<TypeRef> arguments = new ArrayList<>();
      for (char next = text.charAt(at++); next != ';'; next = text.charAt(at++)) {
        if (next == '<') {
          while (text.charAt(at) != '>') {
            arguments.add(type());
          }
          at++;
        } else if (next == '.') {
          name.append('$');
          arguments.clear();
        } else {
          name.append(next);
        }
      }
      return new TypeRef(name.toString(), List.copyOf(arguments));
    }
  }
}
