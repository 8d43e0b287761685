package dev.tutti.processor.internal.read;

import java.util.List;
import java.util.stream.Collectors;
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

  public Bodies(Javac javac) {
    this.javac = javac;
    this.classFiles = new ClassFileBodies(javac);
  }

  /** Returns whether {@code method} just returns a final field or a constant. */
  public boolean isPlainGetter(ExecutableElement method) {
    if (!method.getParameters().isEmpty() || Mirrors.is(method, Modifier.ABSTRACT)) {
      return false;
    }
    Body body = of(method);
    return body instanceof Body.ReturnsField field
        ? isFinalField(Mirrors.owner(method), field.name())
        : body == Body.Kind.RETURNS_CONSTANT;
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
    return javac.isFromSource(method)
        ? SourceBodies.of(javac.trees().orElseThrow(), method)
        : classFiles.of(method);
  }

  private static boolean haveOneName(Element one, Element other) {
    return one.getSimpleName().contentEquals(other.getSimpleName());
  }

  private static boolean isFinalField(TypeElement owner, String name) {
    return Hierarchy.supertypes(owner).stream()
        .flatMap(type -> ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
        .filter(field -> field.getSimpleName().contentEquals(name))
        .findFirst()
        .filter(field -> Mirrors.is(field, Modifier.FINAL))
        .isPresent();
  }
}
