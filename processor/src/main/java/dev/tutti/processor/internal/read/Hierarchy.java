package dev.tutti.processor.internal.read;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** What a class is to a model, by its own annotations and by those that it inherits. */
public final class Hierarchy {
  private static final String LINK_PROXY = "dev.tutti.runtime.internal.event.LinkProxy";

  /** A class has this only once it is compiled, and must be read alike before and after. */
  private static final String WOVEN_IN = "dev.tutti.runtime.internal.value.Addressable";

  private Hierarchy() {}

  /** Returns {@code type}, then its superclasses. */
  public static List<TypeElement> classes(TypeElement type) {
    Set<TypeElement> classes = new LinkedHashSet<>();
    TypeElement current = type;
    while (classes.add(current) && current.getSuperclass().getKind() != TypeKind.NONE) {
      Unresolved.check(current.getSuperclass(), current);
      current = Mirrors.element(current.getSuperclass());
    }
    return List.copyOf(classes);
  }

  /** Returns {@link #classes}, then every interface of those. */
  public static List<TypeElement> supertypes(TypeElement type) {
    List<TypeElement> all = new ArrayList<>(classes(type));
    for (int i = 0; i < all.size(); i++) {
      for (TypeMirror implemented : all.get(i).getInterfaces()) {
        Unresolved.check(implemented, all.get(i));
        if (!all.contains(Mirrors.element(implemented))
            && !Mirrors.isNamed(implemented, WOVEN_IN)) {
          all.add(Mirrors.element(implemented));
        }
      }
    }
    return all;
  }

  public static boolean isNode(TypeElement type) {
    return classes(type).stream().anyMatch(each -> Mark.isOn(each, Node.class));
  }

  /** Returns whether it is a node class with a delay, so that references to it may travel. */
  public static boolean isAddressable(TypeElement type) {
    return classes(type).stream()
        .flatMap(each -> Mark.on(each, Node.class).stream())
        .anyMatch(mark -> !mark.text("delay").orElse("").isEmpty());
  }

  public static boolean hasHandlers(TypeElement type) {
    return supertypes(type).stream()
        .filter(each -> !each.getQualifiedName().toString().startsWith("java."))
        .flatMap(each -> each.getEnclosedElements().stream())
        .anyMatch(member -> Mark.isOn(member, Handler.class));
  }

  /** Returns whether events can be sent to a {@code type}, which is not itself a link. */
  public static boolean receivesEvents(TypeElement type) {
    return (isNode(type) || hasHandlers(type))
        && supertypes(type).stream().noneMatch(each -> Mirrors.isNamed(each.asType(), LINK_PROXY));
  }

  /** Returns what keeps a link class from extending {@code type}, as in "it is ...". */
  public static Optional<String> obstacle(TypeElement type) {
    if (type.getKind() == ElementKind.RECORD) {
      return Optional.of("a record");
    } else if (type.getKind() == ElementKind.ENUM) {
      return Optional.of("an enum");
    } else if (type.getNestingKind() == NestingKind.ANONYMOUS) {
      return Optional.of("anonymous");
    } else if (Mirrors.isLocal(type)) {
      return Optional.of("local");
    } else if (Mirrors.is(type, Modifier.FINAL)) {
      return Optional.of("final");
    } else if (Mirrors.is(type, Modifier.SEALED)) {
      return Optional.of("sealed");
    } else if (Mirrors.isPrivate(type)) {
      return Optional.of(Mirrors.is(type, Modifier.PRIVATE) ? "private" : "in a private class");
    }
    return Optional.empty();
  }

  /** Returns the type whose dispatcher serves {@code type}, searching as the runtime does. */
  public static Optional<TypeElement> servedBy(TypeElement type) {
    if (!receivesEvents(type)) {
      return Optional.empty();
    }
    if (obstacle(type).isEmpty()) {
      return Optional.of(type);
    }
    return Stream.concat(Stream.of(type.getSuperclass()), type.getInterfaces().stream())
        .filter(supertype -> supertype.getKind() == TypeKind.DECLARED)
        .flatMap(supertype -> servedBy(Mirrors.element(supertype)).stream())
        .findFirst();
  }
}
