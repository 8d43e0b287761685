package dev.tutti.processor.internal.read;

import dev.tutti.annotations.Global;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** Decides how the arguments of a class's handlers travel. */
public final class Shapes {
  private static final Set<String> BOXES =
      Set.of("Boolean", "Byte", "Short", "Character", "Integer", "Long", "Float", "Double");

  private final Javac javac;
  private final Bodies bodies;
  private final TypeElement target;
  private final Set<TypeElement> open = new HashSet<>();

  /** Makes shapes for code that is generated in the package of {@code target}. */
  public Shapes(Javac javac, Bodies bodies, TypeElement target) {
    this.javac = javac;
    this.bodies = bodies;
    this.target = target;
  }

  public Shape of(TypeMirror type) {
    if (type.getKind().isPrimitive()) {
      return new Shape.Scalar(type);
    }
    if (!javac.canName(type, target)) {
      return new Shape.Attached(javac.elements().getTypeElement("java.lang.Object").asType());
    }
    if (type.getKind() != TypeKind.DECLARED) {
      return new Shape.Attached(type);
    }
    TypeElement element = Mirrors.element(type);
    if (element.getKind() == ElementKind.ENUM) {
      long count =
          element.getEnclosedElements().stream()
              .filter(member -> member.getKind() == ElementKind.ENUM_CONSTANT)
              .count();
      return new Shape.Constant(type, (int) count);
    }
    if (javac.isFromJdk(element) && BOXES.contains(element.getSimpleName().toString())) {
      return new Shape.Box(type, new Shape.Scalar(javac.types().unboxedType(type)));
    }
    if (!canBeRebuilt(element) || !open.add(element)) {
      return new Shape.Attached(type);
    }
    Shape shape = composite((DeclaredType) type);
    open.remove(element);
    return shape;
  }

  private Shape composite(DeclaredType type) {
    List<Shape.Field> fields = new ArrayList<>();
    for (TypeElement owner : ownClasses(Mirrors.element(type))) {
      for (VariableElement field : Mirrors.instanceFields(owner)) {
        Unresolved.check(field.asType(), field);
        TypeMirror fieldType = javac.types().asMemberOf(type, field);
        if (!javac.canName(fieldType, target) || Mark.isOn(field, Global.class)) {
          return new Shape.Attached(type);
        }
        fields.add(new Shape.Field(field, of(fieldType)));
      }
    }
    Shape.Composite composite = new Shape.Composite(type, fields);
    List<Shape.Attached> attached =
        composite
            .flatten()
            .filter(Shape.Attached.class::isInstance)
            .map(Shape.Attached.class::cast)
            .toList();
    // A mutable object may be reached again from what it holds, so the two are copied together.
    // A record that holds several objects is cheaper to attach than an array of them.
    boolean staysFlat =
        composite.isRecord()
            ? attached.size() <= 1
            : attached.stream().allMatch(Shape.Attached::isString);
    return staysFlat ? composite : new Shape.Attached(type);
  }

  private boolean canBeRebuilt(TypeElement type) {
    if (javac.isFromJdk(type) || !type.getTypeParameters().isEmpty()) {
      return false;
    }
    if (type.getKind() == ElementKind.RECORD) {
      Mirrors.instanceFields(type).forEach(field -> Unresolved.check(field.asType(), field));
      return bodies.isPlainRecord(type);
    }
    List<TypeElement> own = ownClasses(type);
    return type.getKind() == ElementKind.CLASS
        && !Mirrors.is(type, Modifier.ABSTRACT)
        && !Mirrors.is(type, Modifier.SEALED)
        && !Hierarchy.isNode(type)
        && own.size() + 1 == Hierarchy.classes(type).size()
        && own.stream().noneMatch(Mirrors::isInner);
  }

  private List<TypeElement> ownClasses(TypeElement type) {
    return Hierarchy.classes(type).stream().filter(each -> !javac.isFromJdk(each)).toList();
  }
}
