package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Unresolved;
import java.util.HashSet;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.type.TypeVariable;
import javax.lang.model.type.WildcardType;
import org.jspecify.annotations.Nullable;

/** The rules of {@link Link}. */
record LinkRules(Javac javac, Faults faults) {
  void check(VariableElement field) {
    Mark.on(field, Link.class).ifPresent(mark -> check(field, mark));
  }

  private void check(VariableElement field, Mark mark) {
    TypeElement owner = Mirrors.owner(field);
    mark.text("delay").ifPresent(delay -> faults.time(field, "delay", delay));
    if (Mirrors.is(field, Modifier.STATIC)) {
      refuse(field, "is static, but a link starts at one node", "Remove `static`");
    } else if (Mark.isOn(field, Global.class)) {
      refuse(field, "is also @Global, but a link starts at one node", "Remove one of the two");
    } else if (Mark.isOn(owner, Model.class) && !Hierarchy.isNode(owner)) {
      refuse(field, "is in the model, which is no node", "Remove @Link: global events need none");
    }
    Unresolved.check(field.asType(), field);
    if (!leadsToNodes(field.asType(), false, new HashSet<>())) {
      refuse(
          field,
          "is of type " + Mirrors.describe(field.asType()) + ", which does not lead to nodes",
          "Use a @Node class, an interface with @Handler methods, or an array, Collection or Map"
              + " of those");
    }
  }

  /** The checker sees a type variable as {@code Object}, so none counts as a node in a key. */
  private boolean leadsToNodes(@Nullable TypeMirror type, boolean inKey, Set<Element> seen) {
    if (type == null) {
      return false;
    }
    return switch (type.getKind()) {
      case ARRAY -> leadsToNodes(((ArrayType) type).getComponentType(), inKey, seen);
      case WILDCARD -> leadsToNodes(((WildcardType) type).getExtendsBound(), inKey, seen);
      case TYPEVAR ->
          !inKey
              && seen.add(((TypeVariable) type).asElement())
              && Mirrors.bounds((TypeVariable) type).stream()
                  .anyMatch(bound -> leadsToNodes(bound, false, seen));
      case DECLARED ->
          isLinkTarget(Mirrors.element(type))
              || leadsToNodes(argument(type, "java.util.Collection", 0), inKey, seen)
              || leadsToNodes(argument(type, "java.util.Map", 0), true, seen)
              || leadsToNodes(argument(type, "java.util.Map", 1), inKey, seen);
      default -> false;
    };
  }

  static boolean isLinkTarget(TypeElement type) {
    return type.getKind().isInterface() ? Hierarchy.hasHandlers(type) : Hierarchy.isNode(type);
  }

  /** Returns a type argument that one of the JDK's containers gives to this supertype. */
  private @Nullable TypeMirror argument(TypeMirror container, String supertype, int index) {
    if (!javac.isFromJdk(Mirrors.element(container))) {
      return null;
    }
    return javac
        .asSupertype(container, supertype)
        .map(DeclaredType::getTypeArguments)
        .filter(arguments -> !arguments.isEmpty())
        .map(arguments -> arguments.get(index))
        .orElse(null);
  }

  private void refuse(VariableElement field, String problem, String fix) {
    faults.add(Tag.BAD_LINK, field, "@Link " + Mirrors.describe(field) + " " + problem, fix);
  }
}
