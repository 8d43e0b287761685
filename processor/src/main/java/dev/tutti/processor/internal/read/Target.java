package dev.tutti.processor.internal.read;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.TypeParameterElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;

/** A class or interface to which events can be sent: a node, a part of one, or their interface. */
public record Target(Javac javac, TypeElement type, List<Member> members) {
  public static Target read(Javac javac, TypeElement type) {
    for (TypeParameterElement parameter : Mirrors.typeParameters(type)) {
      parameter.getBounds().forEach(bound -> Unresolved.check(bound, type));
    }
    for (Element constructor : ElementFilter.constructorsIn(type.getEnclosedElements())) {
      Unresolved.check(constructor.asType(), constructor);
    }
    return new Target(javac, type, Members.of(javac, type));
  }

  /** Returns the handlers. A handler's number is its place in this list. */
  public List<Member> handlers() {
    return members.stream().filter(Member::isHandler).toList();
  }

  /** Returns a constructor that a subclass in the same package can call, if there is one. */
  public Optional<ExecutableElement> openConstructor() {
    return ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
        .filter(each -> javac.isVisible(each, type) && javac.canName(each.asType(), type))
        .min(Comparator.comparingInt(each -> each.getParameters().size()));
  }

  /** Returns whether source code in this package can override {@code member}. */
  public boolean canOverride(Member member) {
    return (!member.isPackagePrivate() || javac.inSamePackage(member.element(), type))
        && javac.canName(member.type(), type);
  }

  /** Returns whether source code in this package can call {@code member} on any instance. */
  public boolean canCall(Member member) {
    return canOverride(member) && javac.isVisible(member.element(), type);
  }

  /** Returns the type on which to call {@code member}. */
  public TypeMirror receiverOf(Member member) {
    // A package-private method is not inherited through a class of another package.
    boolean isInherited =
        !member.isPackagePrivate()
            || Hierarchy.classes(type).stream()
                .takeWhile(each -> !each.equals(member.owner()))
                .allMatch(each -> javac.inSamePackage(each, member.owner()));
    String owner = member.owner().getQualifiedName().toString();
    return isInherited ? type.asType() : javac.asSupertype(type.asType(), owner).orElseThrow();
  }

  /** Returns whether a class can be added to the package that declares {@code member}. */
  public boolean canBridge(Member member) {
    Elements elements = javac.elements();
    return !javac.isFromJdk(member.owner())
        && Objects.equals(elements.getModuleOf(member.owner()), elements.getModuleOf(type));
  }
}
