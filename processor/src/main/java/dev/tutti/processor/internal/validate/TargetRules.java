package dev.tutti.processor.internal.validate;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Node;
import dev.tutti.checker.internal.Tag;
import dev.tutti.processor.internal.read.Bodies;
import dev.tutti.processor.internal.read.Hierarchy;
import dev.tutti.processor.internal.read.Javac;
import dev.tutti.processor.internal.read.Mark;
import dev.tutti.processor.internal.read.Member;
import dev.tutti.processor.internal.read.Mirrors;
import dev.tutti.processor.internal.read.Target;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;

/** The rules of {@link Node} and {@link Handler}. */
record TargetRules(Javac javac, Bodies bodies, Faults faults) {
  /** The runtime's {@code Dispatcher.MAX_HANDLERS}. */
  private static final int MAX_HANDLERS = 2047;

  private static final String MAKE_EXTENSIBLE =
      "Make it a top-level or member class that is not final, sealed or private";

  void checkDeclaration(ExecutableElement method) {
    if (!Mark.isOn(method, Handler.class)) {
      return;
    }
    String subject = "Handler " + Mirrors.describe(method);
    if (method.getReturnType().getKind() != TypeKind.VOID) {
      faults.add(
          Tag.BAD_HANDLER,
          method,
          subject + " returns a value, but its sender does not wait",
          "Make it void, and send the answer back as another event");
    }
    for (Modifier modifier : List.of(Modifier.STATIC, Modifier.PRIVATE)) {
      if (Mirrors.is(method, modifier)) {
        refuseModifier(method, method, modifier);
      }
    }
  }

  void checkClass(TypeElement type) {
    if (!Hierarchy.receivesEvents(type)) {
      return;
    }
    Mark.on(type, Node.class)
        .flatMap(mark -> mark.text("delay"))
        .filter(delay -> !delay.isEmpty())
        .ifPresent(delay -> faults.time(type, "delay", delay));
    Target target = Target.read(javac, type);
    Optional<String> obstacle = Hierarchy.obstacle(type);
    String name = Mirrors.describe(type);
    if (Mark.isOn(type, Node.class) && type.getKind().isInterface()) {
      faults.add(
          Tag.BAD_NODE,
          type,
          "@Node is on the interface " + name,
          "Put it on the classes that implement it. An interface needs only @Handler methods");
    } else if (obstacle.isPresent() && Hierarchy.isNode(type) && !isLocalSubclass(type)) {
      faults.add(
          Tag.BAD_NODE,
          type,
          "Node " + name + " is " + obstacle.get() + ", so no link class can extend it",
          MAKE_EXTENSIBLE);
    } else if (obstacle.isPresent()) {
      checkNoHandlerIsLost(target, obstacle.get());
      checkNoGetterIsLost(target, obstacle.get());
    } else {
      checkExtensible(target);
    }
    target.handlers().forEach(handler -> new MessageRules(javac, faults).check(target, handler));
  }

  private static boolean isLocalSubclass(TypeElement type) {
    return Mirrors.isLocal(type) && Hierarchy.servedBy(type).filter(Hierarchy::isNode).isPresent();
  }

  /** A class without a dispatcher of its own gets only the events that a supertype's knows. */
  private void checkNoHandlerIsLost(Target target, String obstacle) {
    TypeElement type = target.type();
    if (Mirrors.is(type, Modifier.ABSTRACT)) {
      return;
    }
    Set<ExecutableElement> served =
        Hierarchy.servedBy(type).stream()
            .flatMap(server -> Target.read(javac, server).handlers().stream())
            .flatMap(handler -> handler.declarations().stream())
            .collect(Collectors.toSet());
    for (Member handler : target.handlers()) {
      if (handler.declarations().stream().noneMatch(served::contains)) {
        faults.add(
            Tag.BAD_HANDLER,
            handler.owner().equals(type) ? handler.element() : type,
            "No event can reach the handler `%s` of %s, because that class is %s"
                .formatted(handler.name(), Mirrors.describe(type), obstacle),
            MAKE_EXTENSIBLE + ", or inherit all of its handlers from one such class or interface");
      }
    }
  }

  /** A link answers a plain getter from its own copy of the field, and would miss an override. */
  private void checkNoGetterIsLost(Target target, String obstacle) {

    Set<ExecutableElement> inherited =
        Hierarchy.servedBy(target.type()).filter(Hierarchy::isNode).stream()
            .flatMap(server -> Target.read(javac, server).members().stream())
            .map(Member::element)
            .collect(Collectors.toSet());
    for (Member member : target.members()) {
      if (member.owner().equals(target.type())
          && member.declarations().stream()
              .filter(inherited::contains)
              .anyMatch(bodies::isPlainGetter)) {
        faults.add(
            Tag.BAD_NODE,
            member.element(),
            "Links to this node would not see its override of the getter `%s`, because its class is %s"
                .formatted(member.name(), obstacle),
            MAKE_EXTENSIBLE);
      }
    }
  }

  private void checkExtensible(Target target) {
    TypeElement type = target.type();
    String name = Mirrors.describe(type);
    if (target.handlers().size() > MAX_HANDLERS) {
      faults.add(
          Tag.BAD_HANDLER,
          type,
          name + " has more than " + MAX_HANDLERS + " handlers",
          "Move some of them to parts");
    }
    if (Mirrors.typeParameters(type).stream()
        .flatMap(parameter -> parameter.getBounds().stream())
        .anyMatch(bound -> !javac.canName(bound, type))) {
      faults.add(
          Tag.CANNOT_GENERATE,
          type,
          "A type parameter of " + name + " has a bound that its link class cannot name",
          "Make the bound visible in this package");
    }
    for (Member member : target.members()) {
      Element place = javac.isFromSource(member.element()) ? member.element() : type;
      if (member.isHandler() && member.is(Modifier.FINAL)) {
        refuseModifier(place, member.element(), Modifier.FINAL);
      } else if (List.of("tuttiRoute", "tuttiBind").contains(member.name())) {
        faults.add(
            Tag.CANNOT_GENERATE,
            place,
            "Link classes keep the name of "
                + Mirrors.describe(member.element())
                + " for themselves",
            "Rename it");
      } else if ((member.isHandler() || member.is(Modifier.ABSTRACT))
          && !target.canOverride(member)
          && !target.canBridge(member)) {
        faults.add(
            Tag.CANNOT_GENERATE,
            type,
            "The link class of %s cannot override %s, which is hidden in another module"
                .formatted(name, Mirrors.describe(member.element())),
            "Make that method and the types that it mentions public");
      }
    }
  }

  private void refuseModifier(Element place, ExecutableElement handler, Modifier modifier) {
    faults.add(
        Tag.BAD_HANDLER,
        place,
        "Handler %s is %s, so no link can turn a call of it into an event"
            .formatted(Mirrors.describe(handler), modifier),
        "Remove `" + modifier + "`");
  }
}
