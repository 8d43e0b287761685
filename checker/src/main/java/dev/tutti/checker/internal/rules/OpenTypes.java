package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Sendable;
import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MessageTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** Refuses what the code puts behind a message's open type, if it cannot be copied. */
public final class OpenTypes {
  private record Step(TypeRef type, String path) {}

  private record Hazard(String path, String what, String fix) {}

  private final Program program;
  private final Findings findings;

  public OpenTypes(Program program, Findings findings) {
    this.program = program;
    this.findings = findings;
  }

  public void check() {
    for (MessageTypes.Filling filling : program.messages().fillings()) {
      if (!program.isOwn(filling.site().method.owner) || isWaived(filling)) {
        continue;
      }
      Optional<Hazard> hazard =
          filling.isLambda()
              ? Optional.of(new Hazard("", "a lambda", Sendable.SEND_WHAT_TO_DO))
              : find(filling.type());
      hazard.ifPresent(found -> report(filling, found));
    }
  }

  private boolean isWaived(MessageTypes.Filling filling) {
    MethodInfo handler = filling.handler();
    return findings.isWaived(Tag.UNSAFE_MESSAGE, filling.site())
        || findings.isWaived(Tag.UNSAFE_MESSAGE, filling.field())
        || program.declarations(handler.owner.name, handler.ref()).stream()
            .anyMatch(each -> findings.isWaived(Tag.UNSAFE_MESSAGE, each));
  }

  private void report(MessageTypes.Filling filling, Hazard hazard) {
    String what =
        hazard.path().isEmpty()
            ? hazard.what()
            : "a "
                + filling.type()
                + ", whose `"
                + hazard.path().substring(1)
                + "` is "
                + hazard.what()
                + ",";
    String place =
        filling.field() == null
            ? "an argument"
            : "`" + filling.field() + "`, which may be in a message";
    findings.add(
        Tag.UNSAFE_MESSAGE,
        true,
        filling.site().location(),
        Wording.sentence(
            filling.site().method,
            "puts "
                + what
                + " in "
                + place
                + " of "
                + filling.handler()
                + ", but that cannot be copied"),
        List.of(hazard.fix() + "."));
  }

  private Optional<Hazard> find(TypeRef first) {
    Set<TypeRef> seen = new HashSet<>();
    ArrayDeque<Step> open = new ArrayDeque<>(List.of(new Step(first, "")));
    while (!open.isEmpty()) {
      Step step = open.remove();
      TypeRef type = step.type();
      if (!seen.add(type)
          || program.isOnlyAddressable(type.name)
          || program.isSubtype(type.name, "java/lang/Enum")) {
        continue;
      } else if (program.isOnlyNodes(type.name) && !program.mayBeAddressable(type.name)) {
        return Optional.of(new Hazard(step.path(), "the node " + type, Sendable.GIVE_A_DELAY));
      } else if (cannotBeCopied(type)) {
        return Optional.of(
            JdkTypes.isFunctional(type.name)
                ? new Hazard(step.path(), "a lambda or any other " + type, Sendable.SEND_WHAT_TO_DO)
                : new Hazard(
                    step.path(), "an object of the JDK's class " + type, Sendable.SEND_THE_DATA));
      }
      type.arguments.forEach(
          argument ->
              open.add(new Step(argument, step.path().isEmpty() ? "" : step.path() + "[]")));
      program.supertypes(type.name).stream()
          .flatMap(name -> Stream.ofNullable(program.find(name)))
          .flatMap(owner -> owner.fields().stream())
          .filter(field -> !field.isStatic() && !findings.isWaived(Tag.UNSAFE_MESSAGE, field))
          .forEach(field -> open.add(new Step(field.type, step.path() + "." + field.name)));
    }
    return Optional.empty();
  }

  private static boolean cannotBeCopied(TypeRef type) {
    String name = Names.qualified(type.name);
    Class<?> jdk = JdkTypes.load(type.name);
    return jdk != null
        && !Collection.class.isAssignableFrom(jdk)
        && !Map.class.isAssignableFrom(jdk)
        && !(Sendable.isValue(name) || Sendable.isContainer(name) || Sendable.isOpen(name));
  }
}
