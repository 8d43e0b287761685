package dev.tutti.processor.internal.validate;

import dev.tutti.checker.internal.Sendable;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;

/**
 * Searches a type, breadth first, for the nearest thing in it that cannot be copied. What stands
 * behind an open type is for the checker to find.
 */
final class Hazards {
  /** What was found, at a path such as {@code packet.hops[].owner}. */
  record Hazard(String path, String what, String fix) {}

  private record Step(TypeMirror type, String path) {}

  /** Stops a type such as {@code Nest<T>}, which holds a {@code Nest<List<T>>}. */
  private static final int LARGEST_TYPE = 24;

  private final Javac javac;
  private final Set<Element> variables;
  private final Set<String> seen = new HashSet<>();
  private final Deque<Step> pending = new ArrayDeque<>();

  /** Makes a search that lets the type variables {@code undecided} pass. */
  Hazards(Javac javac, List<? extends Element> undecided) {
    this.javac = javac;
    this.variables = new HashSet<>(undecided);
  }

  Optional<Hazard> find(TypeMirror type, String name) {
    follow(type, name);
    while (!pending.isEmpty()) {
      Optional<Hazard> hazard = visit(pending.remove());
      if (hazard.isPresent()) {
        return hazard;
      }
    }
    return Optional.empty();
  }

  private void follow(TypeMirror type, String path) {
    pending.add(new Step(type, path));
  }

  private Optional<Hazard> visit(Step step) {
    TypeMirror type = step.type();
    switch (type.getKind()) {
      case ARRAY -> follow(((ArrayType) type).getComponentType(), step.path() + "[]");
      case WILDCARD -> {
        TypeMirror bound = ((WildcardType) type).getExtendsBound();
        if (bound != null) {
          follow(bound, step.path());
        }
      }
      case TYPEVAR -> visitVariable(step, (TypeVariable) type);
      case DECLARED -> {
        if (Mirrors.parts(type).count() <= LARGEST_TYPE && seen.add(type.toString())) {
          return visitClass(step, (DeclaredType) type);
        }
      }
      default -> {}
    }
    return Optional.empty();
  }

  private void visitVariable(Step step, TypeVariable variable) {
    if (variables.add(variable.asElement())) {
      // Of several bounds, only the first can be a class.
      follow(Mirrors.bounds(variable).get(0), step.path());
    }
  }

  private Optional<Hazard> visitClass(Step step, DeclaredType type) {
    TypeElement element = Mirrors.element(type);
    if (element.getKind() == ElementKind.ENUM) {
      return Optional.empty();
    } else if (Hierarchy.isNode(element)) {
      return Hierarchy.isAddressable(element)
          ? Optional.empty()
          : hazard(step, "the node ", Sendable.GIVE_A_DELAY);
    } else if (javac.isFromJdk(element)) {
      return visitJdkClass(step, type);
    } else if (element.getKind().isInterface() && !Mirrors.is(element, Modifier.SEALED)) {
      return Optional.empty();
    }
    for (TypeMirror permitted : element.getPermittedSubclasses()) {
      Unresolved.check(permitted, element);
      TypeElement subclass = Mirrors.element(permitted);
      follow(narrow(type, subclass), "(" + step.path() + " as " + subclass.getSimpleName() + ")");
    }
    return visitFields(step, type);
  }

  private Optional<Hazard> visitFields(Step step, DeclaredType type) {
    for (TypeElement owner : Hierarchy.classes(Mirrors.element(type))) {
      String name = owner.getQualifiedName().toString();
      if (javac.isFromJdk(owner)) {
        if (!Sendable.isOpen(name)) {
          javac.asSupertype(type, name).ifPresent(base -> follow(base, step.path()));
        }
        break;
      }
      if (Mirrors.isInner(owner)) {
        TypeMirror outer = ((DeclaredType) owner.asType()).getEnclosingType();
        follow(outer, step.path() + "." + Mirrors.element(outer).getSimpleName() + ".this");
      }
      for (VariableElement field : Mirrors.instanceFields(owner)) {
        Unresolved.check(field.asType(), field);
        String path = step.path() + "." + field.getSimpleName();
        if (Waivers.covers(field, Tag.UNSAFE_MESSAGE)) {
          continue;
        }
        follow(javac.types().asMemberOf(type, field), path);
      }
    }
    return Optional.empty();
  }

  private Optional<Hazard> visitJdkClass(Step step, DeclaredType type) {
    TypeElement element = Mirrors.element(type);
    String name = element.getQualifiedName().toString();
    if (Sendable.isValue(name) || Sendable.isOpen(name)) {
      return Optional.empty();
    } else if (!Sendable.isContainer(name)) {
      return javac.elements().isFunctionalInterface(element)
          ? hazard(step, "a lambda or any other ", Sendable.SEND_WHAT_TO_DO)
          : hazard(step, "of the JDK's class ", Sendable.SEND_THE_DATA);
    }
    List<? extends TypeMirror> arguments = type.getTypeArguments();
    for (int i = 0; i < arguments.size(); i++) {
      follow(arguments.get(i), step.path() + (arguments.size() == 2 && i == 0 ? "[key]" : "[]"));
    }
    return Optional.empty();
  }

  /**
   * Returns {@code subclass}, with the type arguments that it passes straight on to {@code type}.
   */
  private TypeMirror narrow(DeclaredType type, TypeElement subclass) {
    if (subclass.getTypeParameters().isEmpty() || Mirrors.isInner(subclass)) {
      return subclass.asType();
    }
    List<? extends TypeMirror> passed =
        javac
            .asSupertype(subclass.asType(), Mirrors.element(type).getQualifiedName().toString())
            .map(DeclaredType::getTypeArguments)
            .orElse(List.of());
    List<TypeMirror> arguments = new ArrayList<>();
    for (TypeParameterElement parameter : subclass.getTypeParameters()) {
      TypeMirror argument = parameter.asType();
      for (int i = 0; i < Math.min(passed.size(), type.getTypeArguments().size()); i++) {
        if (parameter.equals(javac.types().asElement(passed.get(i)))) {
          argument = type.getTypeArguments().get(i);
        }
      }
      arguments.add(argument);
    }
    return javac.types().getDeclaredType(subclass, arguments.toArray(TypeMirror[]::new));
  }

  private static Optional<Hazard> hazard(Step step, String what, String fix) {
    return Optional.of(new Hazard(step.path(), what + Mirrors.describe(step.type()), fix));
  }
}
