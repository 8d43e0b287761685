package dev.tutti.processor.internal.read;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * Recognizes the methods that only move a field. Source and class files give the same answer, so
 * events are packed alike whether or not a library is compiled with the model.
 */
public final class Bodies {
  private final Javac javac;
  private final ClassFileBodies classFiles;

  /** Kept from the rounds, since javac drops a class's tree once it has written the class. */
  private final Map<String, Body> known = new HashMap<>();

  public Bodies(Javac javac) {
    this.javac = javac;
    this.classFiles = new ClassFileBodies(javac);
  }

  /** Returns whether {@code method} just returns a final field. */
  public boolean isPlainGetter(ExecutableElement method) {
    if (!method.getParameters().isEmpty() || Mirrors.is(method, Modifier.ABSTRACT)) {
      return false;
    }
    Body body = of(method);
    Stream<VariableElement> fields =
        Hierarchy.classes(Mirrors.owner(method)).stream()
            .flatMap(type -> Mirrors.instanceFields(type).stream());
    if (body instanceof Body.ReturnsField returned && isStaticConstant(method, returned.name())) {
      body = Body.Kind.RETURNS_CONSTANT;
    }
    if (body instanceof Body.ReturnsField returned) {
      return fields
          .filter(field -> field.getSimpleName().contentEquals(returned.name()))
          .limit(1)
          .anyMatch(field -> Mirrors.is(field, Modifier.FINAL));
    }
    // In a class file, the value of a constant field stands in place of the field.
    return body == Body.Kind.RETURNS_CONSTANT
        && fields.anyMatch(field -> field.getConstantValue() != null);
  }

  private static boolean isStaticConstant(ExecutableElement method, String name) {
    return ElementFilter.fieldsIn(Mirrors.owner(method).getEnclosedElements()).stream()
        .anyMatch(
            field ->
                field.getSimpleName().contentEquals(name)
                    && Mirrors.is(field, Modifier.STATIC)
                    && field.getConstantValue() != null);
  }

  /** Returns whether taking {@code record} apart and building it again runs no code of its own. */
  boolean isPlainRecord(TypeElement record) {
    List<VariableElement> fields = Mirrors.instanceFields(record);
    Descriptors descriptors = new Descriptors(javac);
    String canonical =
        fields.stream()
            .map(field -> descriptors.of(field.asType()))
            .collect(Collectors.joining("", "(", ")V"));
    return ElementFilter.constructorsIn(record.getEnclosedElements()).stream()
            .peek(constructor -> Unresolved.check(constructor.asType(), constructor))
            .filter(constructor -> descriptors.of(constructor).equals(canonical))
            .anyMatch(constructor -> of(constructor) == Body.Kind.STORES_PARAMETERS)
        && ElementFilter.methodsIn(record.getEnclosedElements()).stream()
            .filter(method -> method.getParameters().isEmpty())
            .filter(method -> fields.stream().anyMatch(field -> haveOneName(field, method)))
            .allMatch(m -> of(m).equals(new Body.ReturnsField(m.getSimpleName().toString())));
  }

  private Body of(ExecutableElement method) {
    String owner = javac.binaryName(Mirrors.owner(method));
    String key = owner + "." + method.getSimpleName() + new Descriptors(javac).of(method);
    return known.computeIfAbsent(key, unused -> read(method));
  }

  private Body read(ExecutableElement method) {
    return javac.isFromSource(method)
        ? SourceBodies.of(javac.trees().orElseThrow(), method)
        : classFiles.of(method);
  }

  private static boolean haveOneName(Element one, Element other) {
    return one.getSimpleName().contentEquals(other.getSimpleName());
  }
}
