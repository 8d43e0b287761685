package dev.tutti.processor.internal.read;

import java.util.stream.Collectors;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;

/** Names types and methods as class files do. */
public record Descriptors(Javac javac) {
  public String internalName(TypeElement type) {
    return javac.binaryName(type).replace('.', '/');
  }

  public String of(ExecutableElement method) {
    return method.getParameters().stream()
            .map(parameter -> of(parameter.asType()))
            .collect(Collectors.joining("", "(", ")"))
        + of(method.getReturnType());
  }

  public String of(TypeMirror type) {
    return switch (type.getKind()) {
      case VOID -> "V";
      case BOOLEAN -> "Z";
      case LONG -> "J";
      case BYTE, SHORT, CHAR, INT, FLOAT, DOUBLE -> type.getKind().name().substring(0, 1);
      case ARRAY -> "[" + of(((ArrayType) type).getComponentType());
      case TYPEVAR -> of(Mirrors.bounds((TypeVariable) type).get(0));
      default -> "L" + internalName(Mirrors.element(type)) + ";";
    };
  }
}
