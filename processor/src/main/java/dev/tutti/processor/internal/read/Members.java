package dev.tutti.processor.internal.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;

/** Lists the instance methods of a class, each once however often it is overridden. */
final class Members {
  private final Javac javac;
  private final DeclaredType site;

  private Members(Javac javac, TypeElement type) {
    this.javac = javac;
    this.site = (DeclaredType) type.asType();
  }

  /** Returns them by name and descriptor, an order that no compiler or class file changes. */
  static List<Member> of(Javac javac, TypeElement type) {
    Members members = new Members(javac, type);
    Descriptors descriptors = new Descriptors(javac);
    Map<String, List<List<ExecutableElement>>> byName = new LinkedHashMap<>();
    for (TypeElement supertype : Hierarchy.supertypes(type)) {
      for (ExecutableElement method : ElementFilter.methodsIn(supertype.getEnclosedElements())) {
        if (!Mirrors.is(method, Modifier.STATIC) && !Mirrors.is(method, Modifier.PRIVATE)) {
          Unresolved.check(method.asType(), method);
          String name = method.getSimpleName().toString();
          members.add(method, byName.computeIfAbsent(name, unused -> new ArrayList<>()));
        }
      }
    }
    return byName.values().stream()
        .flatMap(List::stream)
        .map(members::merge)
        .sorted(
            Comparator.comparing(Member::name)
                .thenComparing(member -> descriptors.of(member.element())))
        .toList();
  }

  private void add(ExecutableElement method, List<List<ExecutableElement>> overloads) {
    for (List<ExecutableElement> group : overloads) {
      if (group.stream().anyMatch(other -> areOne(other, method))) {
        group.add(method);
        return;
      }
    }
    overloads.add(new ArrayList<>(List.of(method)));
  }

  private boolean areOne(ExecutableElement lower, ExecutableElement upper) {
    boolean inherited =
        Mirrors.is(upper, Modifier.PUBLIC)
            || Mirrors.is(upper, Modifier.PROTECTED)
            || javac.inSamePackage(lower, upper);
    return inherited
        && (javac.types().isSubsignature(typeOf(lower), typeOf(upper))
            || javac.types().isSubsignature(typeOf(upper), typeOf(lower))
            || overrides(lower, upper));
  }

  private Member merge(List<ExecutableElement> group) {
    List<ExecutableElement> live =
        group.stream()
            .filter(method -> group.stream().noneMatch(other -> overrides(other, method)))
            .toList();
    ExecutableElement chosen = live.get(0);
    if (Mirrors.is(chosen, Modifier.ABSTRACT) || Mirrors.owner(chosen).getKind().isInterface()) {
      for (ExecutableElement other : live) {
        chosen = isMoreSpecific(other, chosen) ? other : chosen;
      }
    }
    List<? extends TypeMirror> thrown =
        live.size() == 1 || !typeOf(chosen).getTypeVariables().isEmpty()
            ? typeOf(chosen).getThrownTypes()
            : live.stream()
                .flatMap(method -> typeOf(method).getThrownTypes().stream())
                .filter(exception -> live.stream().allMatch(method -> mayThrow(method, exception)))
                .distinct()
                .toList();
    return new Member(chosen, typeOf(chosen), thrown, List.copyOf(group));
  }

  private boolean overrides(ExecutableElement lower, ExecutableElement upper) {
    TypeElement owner = Mirrors.owner(lower);
    return Hierarchy.supertypes(owner).indexOf(Mirrors.owner(upper)) > 0
        && javac.elements().overrides(lower, upper, owner);
  }

  private boolean isMoreSpecific(ExecutableElement one, ExecutableElement other) {
    Types types = javac.types();
    return !types.isSubsignature(typeOf(other), typeOf(one))
        || (types.isSubsignature(typeOf(one), typeOf(other))
            && !types.isSubtype(typeOf(other).getReturnType(), typeOf(one).getReturnType()));
  }

  private boolean mayThrow(ExecutableElement method, TypeMirror exception) {
    return typeOf(method).getThrownTypes().stream()
        .anyMatch(declared -> javac.types().isSubtype(exception, declared));
  }

  private ExecutableType typeOf(ExecutableElement method) {
    return (ExecutableType) javac.types().asMemberOf(site, method);
  }
}
