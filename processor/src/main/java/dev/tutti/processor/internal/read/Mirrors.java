package dev.tutti.processor.internal.read;

import com.palantir.javapoet.TypeName;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.IntersectionType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import javax.lang.model.util.ElementFilter;

/** Small questions about elements and types that need no compiler. */
public final class Mirrors {
  private Mirrors() {}

  public static TypeElement element(TypeMirror declared) {
    return (TypeElement) ((DeclaredType) declared).asElement();
  }

  public static TypeElement owner(Element member) {
    return (TypeElement) Objects.requireNonNull(member.getEnclosingElement());
  }

  public static boolean is(Element element, Modifier modifier) {
    return element.getModifiers().contains(modifier);
  }

  public static boolean isNamed(TypeMirror type, String name) {
    return type.getKind() == TypeKind.DECLARED
        && element(type).getQualifiedName().contentEquals(name);
  }

  /** Returns the element, then all that enclose it, up to but without its package. */
  public static Stream<Element> enclosing(Element element) {
    return Stream.iterate(
        element,
        e -> e != null && e.getKind() != ElementKind.PACKAGE,
        Element::getEnclosingElement);
  }

  public static boolean isLocal(TypeElement type) {
    return enclosing(type).anyMatch(e -> !(e instanceof TypeElement));
  }

  public static boolean isPrivate(TypeElement type) {
    return enclosing(type).anyMatch(e -> is(e, Modifier.PRIVATE));
  }

  /** Returns whether each instance has an enclosing one. */
  public static boolean isInner(TypeElement type) {
    return ((DeclaredType) type.asType()).getEnclosingType().getKind() == TypeKind.DECLARED;
  }

  /** Returns the type parameters in scope in {@code type}: its enclosing classes', then its own. */
  public static List<TypeParameterElement> typeParameters(TypeElement type) {
    List<TypeParameterElement> all = new ArrayList<>();
    if (isInner(type) && !isLocal(type)) {
      all.addAll(typeParameters(owner(type)));
    }
    all.addAll(type.getTypeParameters());
    return all;
  }

  public static List<VariableElement> instanceFields(TypeElement type) {
    return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
        .filter(field -> !is(field, Modifier.STATIC))
        .toList();
  }

  /** Returns the bounds of a type variable. */
  public static List<? extends TypeMirror> bounds(TypeVariable variable) {
    TypeMirror bound = variable.getUpperBound();
    return bound.getKind() == TypeKind.INTERSECTION
        ? ((IntersectionType) bound).getBounds()
        : List.of(bound);
  }

  /** Returns {@code type} and every type that is written within it. */
  public static Stream<TypeMirror> parts(TypeMirror type) {
    return Stream.concat(Stream.of(type), children(type).flatMap(Mirrors::parts));
  }

  private static Stream<? extends TypeMirror> children(TypeMirror type) {
    return switch (type.getKind()) {
      case ARRAY -> Stream.of(((ArrayType) type).getComponentType());
      case DECLARED -> {
        DeclaredType declared = (DeclaredType) type;
        yield Stream.concat(
            Stream.of(declared.getEnclosingType()), declared.getTypeArguments().stream());
      }
      case WILDCARD -> {
        WildcardType wildcard = (WildcardType) type;
        yield Stream.of(wildcard.getExtendsBound(), wildcard.getSuperBound())
            .filter(Objects::nonNull);
      }
      case EXECUTABLE -> {
        ExecutableType method = (ExecutableType) type;
        yield Stream.<List<? extends TypeMirror>>of(
                method.getParameterTypes(),
                List.of(method.getReturnType()),
                method.getThrownTypes(),
                method.getTypeVariables().stream().flatMap(v -> bounds(v).stream()).toList())
            .flatMap(List::stream);
      }
      default -> Stream.empty();
    };
  }

  /** Names a class, or a member as {@code Class.member}, for a message. */
  public static String describe(Element element) {
    if (element instanceof TypeElement type) {
      return type.getNestingKind() == NestingKind.ANONYMOUS
          ? "<anonymous class>"
          : type.getSimpleName().toString();
    }
    return element.getEnclosingElement() instanceof TypeElement owner
        ? describe(owner) + "." + element.getSimpleName()
        : element.getSimpleName().toString();
  }

  /** Writes a type without packages or annotations, for a message. */
  public static String describe(TypeMirror type) {
    return TypeName.get(type).toString().replaceAll("\\b(\\p{Ll}\\w*\\.)+(?=\\w)", "");
  }
}
