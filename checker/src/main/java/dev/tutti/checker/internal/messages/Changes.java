package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MessageTypes;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.OwnDelays;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds, for each class of a message, what changes its objects once they are made. */
final class Changes {
  private final Program program;
  private final Uses uses;
  private final Construction construction;
  private final boolean hasOwnDelays;
  private final Map<FieldInfo, Optional<Change>> byField = new HashMap<>();

  Changes(Program program, Uses uses, Construction construction) {
    this.program = program;
    this.uses = uses;
    this.construction = construction;
    this.hasOwnDelays = OwnDelays.areIn(program);
  }

  /** Returns a change to the fields of an object of exactly this class, or to their containers. */
  Optional<Change> of(ClassInfo type) {
    return ofJdkBase(type)
        .or(
            () ->
                fieldsOf(type)
                    .flatMap(field -> byField.computeIfAbsent(field, this::find).stream())
                    .findFirst());
  }

  /** Returns a reason if it inherits state that cannot be seen. */
  Optional<Change> ofJdkBase(ClassInfo type) {
    for (String supertype : program.supertypes(type.name)) {
      Class<?> jdk = JdkTypes.load(supertype);
      if (program.find(supertype) == null
          && (jdk == null || !(jdk.isInterface() || jdk == Object.class || jdk == Record.class))) {
        return Optional.of(
            new Change(
                null,
                type + " extends " + Names.simple(supertype) + ", whose code is not in sight"));
      }
    }
    return Optional.empty();
  }

  /** Returns a change to such an object or to any that it may reach, the nearest first. */
  Optional<Change> within(ClassInfo first) {
    Map<ClassInfo, String> ways = new HashMap<>(Map.of(first, ""));
    for (ArrayDeque<ClassInfo> open = new ArrayDeque<>(ways.keySet()); !open.isEmpty(); ) {
      ClassInfo type = open.remove();
      Optional<Change> change =
          of(type)
              .or(() -> fieldsOf(type).flatMap(field -> inOpenField(field).stream()).findFirst());
      String way = Objects.requireNonNull(ways.get(type));
      if (change.isPresent()) {
        return Optional.of(way.isEmpty() ? change.get() : change.get().behind(way, type));
      }
      for (FieldInfo field : fieldsOf(type).toList()) {
        String further = (way.isEmpty() ? "" : way + " and ") + "`" + field + "`";
        heldBy(field).filter(held -> ways.putIfAbsent(held, further) == null).forEach(open::add);
      }
    }
    return Optional.empty();
  }

  /** Returns the classes, other than nodes and enums, whose objects one of this class may hold. */
  Stream<ClassInfo> heldBy(ClassInfo type) {
    return fieldsOf(type).flatMap(this::heldBy);
  }

  private Stream<ClassInfo> heldBy(FieldInfo field) {
    return Stream.concat(Stream.of(field.type), program.messages().behind(field).stream())
        .flatMap(TypeRef::parts)
        .filter(part -> program.find(part.name) != null)
        .flatMap(part -> program.subtypes(part.name).stream())
        .filter(this::isData);
  }

  boolean isData(ClassInfo type) {
    return !type.isAbstract()
        && !program.isNode(type.name)
        && !program.isSubtype(type.name, "java/lang/Enum");
  }

  Stream<FieldInfo> fieldsOf(ClassInfo type) {
    return program.supertypes(type.name).stream()
        .flatMap(name -> Stream.ofNullable(program.find(name)))
        .flatMap(owner -> owner.fields().stream())
        .filter(field -> !field.isStatic());
  }

  /** Returns whether the field may hold a link where it is to hold a node, which a copy mends. */
  boolean mayHoldLink(FieldInfo field) {
    return hasOwnDelays
        && !holdsOnlyItsMaker(field)
        && field
            .type
            .parts()
            .anyMatch(
                part -> program.find(part.name) != null && program.mayBeAddressable(part.name));
  }

  private boolean holdsOnlyItsMaker(FieldInfo field) {
    List<Assignments.Assignment> sources = program.assignments().sourcesOf(field);
    return !sources.isEmpty()
        && sources.stream().allMatch(each -> each.store().isThis(each.source()));
  }

  private Optional<Change> inOpenField(FieldInfo field) {
    if (mayHoldLink(field)) {
      return Optional.of(
          new Change(null, "`" + field + "` may hold links with delays of their own"));
    } else if (field.type.parts().anyMatch(part -> part.name.matches("java/util/.*Entry"))) {
      return Optional.of(new Change(null, "`" + field + "` may hold an entry of a changing map"));
    } else if (ContainerChanges.canChange(field.type)
        && field.type.parts().anyMatch(MessageTypes::isOpen)) {
      return Optional.of(
          new Change(null, "`" + field + "` may hold arrays or collections that its type hides"));
    }
    return program.messages().fillings().stream()
        .filter(filling -> filling.field() == field && ContainerChanges.canChange(filling.type()))
        .findFirst()
        .map(
            filling ->
                new Change(
                    filling.site(),
                    "gives `"
                        + field.name
                        + "` a "
                        + filling.type()
                        + ", which its type does not show"));
  }

  private Optional<Change> find(FieldInfo field) {
    boolean isContainer = ContainerChanges.canChange(field.type);
    if (field.givesDelay()) {
      return Optional.of(new Change(null, "`" + field + "` is a @Link with a delay of its own"));
    } else if (!program.isSearched(field.owner)) {
      return field.isFinal() && !isContainer
          ? Optional.empty()
          : Optional.of(new Change(null, "code that is not checked may change `" + field + "`"));
    }
    for (Site store : field.isFinal() ? List.<Site>of() : uses.storesTo(field)) {
      if (!construction.isUnderWay(store, 0)) {
        return Optional.of(new Change(store, "writes `" + field.name + "`"));
      }
    }
    return Optional.ofNullable(
        isContainer ? new ContainerChanges(program, uses, construction, field).find() : null);
  }
}
