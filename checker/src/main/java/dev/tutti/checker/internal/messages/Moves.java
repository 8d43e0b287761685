package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.flow.Novelty;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;

/**
 * Finds the sends that need no copy, because the sender lets go of the message. That holds if the
 * object came in an event or is new, was never stored, and is not used again, and if no other
 * object can ever hold the containers in its fields.
 */
final class Moves {
  private final Program program;
  private final Uses uses;
  private final Changes changes;
  private final Predicate<TypeRef> isShared;
  private final Predicate<Site> isEvent;
  private final Borrows borrows;
  private final Map<FieldInfo, Boolean> privateFields = new HashMap<>();
  private final Set<List<?>> underWay = new HashSet<>();

  /**
   * @param isShared whether values of a type never need a copy
   * @param isEvent whether a call of a handler never runs it directly
   */
  Moves(
      Program program,
      Uses uses,
      Changes changes,
      Predicate<TypeRef> isShared,
      Predicate<Site> isEvent) {
    this.program = program;
    this.uses = uses;
    this.changes = changes;
    this.isShared = isShared;
    this.isEvent = isEvent;
    this.borrows = new Borrows(program, uses, isShared, isEvent);
  }

  /** Returns the sends among these methods, each with the operand that it lets go of. */
  Map<Site, Integer> in(List<MethodInfo> methods) {
    Map<Site, Integer> moves = new LinkedHashMap<>();
    for (MethodInfo method : methods) {
      for (Site site : method.sites()) {
        MethodRef call = site.call;
        if (call != null && program.isHandler(call.owner(), call) && isEvent.test(site)) {
          List<TypeRef> parameters = parametersOf(call);
          int operand = onlyUnshared(parameters) + 1;
          if (operand > 0
              && isSelfContained(parameters.get(operand - 1))
              && letsGo(site, operand)) {
            moves.put(site, operand);
          }
        }
      }
    }
    return moves;
  }

  private static List<TypeRef> parametersOf(MethodRef call) {
    return Stream.of(Type.getArgumentTypes(call.descriptor())).map(TypeRef::of).toList();
  }

  /** Two arguments that are copied may lead to one object. Returns -1 unless there is just one. */
  private int onlyUnshared(List<TypeRef> parameters) {
    int[] unshared =
        IntStream.range(0, parameters.size())
            .filter(i -> !isShared.test(parameters.get(i)))
            .toArray();
    return unshared.length == 1 ? unshared[0] : -1;
  }

  private boolean isSelfContained(TypeRef type) {
    ClassInfo declared = program.find(type.name);
    return declared != null
        && !declared.isInterface()
        && program.subtypes(type.name).stream().allMatch(this::isSelfContained);
  }

  private boolean isSelfContained(ClassInfo type) {
    return !program.isNode(type.name)
        && !program.isSubtype(type.name, "java/lang/Cloneable")
        && isPlain(type)
        && changes
            .fieldsOf(type)
            .allMatch(
                field ->
                    !changes.mayHoldLink(field) && (isShared.test(field.type) || isPrivate(field)));
  }

  /** Returns whether the field's container is always its holder's alone. */
  private boolean isPrivate(FieldInfo field) {
    Boolean known = privateFields.get(field);
    if (known == null) {
      known =
          program.isJdkContainer(field.type)
              && program.isSearched(field.owner)
              && !field.type.arguments.isEmpty()
              && field.type.arguments.stream().allMatch(isShared)
              && uses.loadsOf(field).stream().allMatch(borrows::isOnlyBorrowed)
              && uses.storesTo(field).stream().allMatch(store -> letsGo(store, 1));
      privateFields.put(field, known);
    }
    return known;
  }

  /** Returns whether an operand is the only reference to its object, and this is its last use. */
  private boolean letsGo(Site site, int operand) {
    List<?> question = List.of(site, operand);
    if (!underWay.add(question)) {
      return false;
    }
    boolean holds =
        site.origins(operand).stream()
            .allMatch(def -> isUnheld(site.method, def) && borrows.endsAt(site, operand, def));
    underWay.remove(question);
    return holds;
  }

  private boolean isUnheld(MethodInfo method, Def value) {
    if (value instanceof Def.Parameter parameter) {
      return isAlwaysGivenUp(method, parameter.index());
    }
    return value instanceof Site site && givesUnheld(site);
  }

  private boolean givesUnheld(Site site) {
    if (site.call == null || program.find(site.call.owner()) == null) {
      return (Novelty.allocates(site) && !isOwnContainer(site)) || Novelty.isNew(program, site);
    }
    Set<MethodInfo> targets = program.targets(site.call.owner(), site.call);
    return !targets.isEmpty()
        && !program.mayRunLambda(site.call)
        && targets.stream().allMatch(target -> program.isSearched(target.owner))
        && targets.stream()
            .flatMap(target -> target.sites().stream())
            .filter(exit -> exit.opcode() == Opcodes.ARETURN)
            .allMatch(exit -> letsGo(exit, 0));
  }

  private boolean isOwnContainer(Site allocation) {
    ClassInfo type = program.find(allocation.method.typeOf(allocation).name);
    return type != null && !isPlain(type);
  }

  /** Calls through the JDK's collection types are taken to run the JDK's code. */
  private boolean isPlain(ClassInfo type) {
    return changes.ofJdkBase(type).isEmpty()
        && program.supertypes(type.name).stream().noneMatch(name -> name.startsWith("java/util/"));
  }

  private boolean isAlwaysGivenUp(MethodInfo method, int index) {
    boolean isHandler = program.isHandler(method.owner.name, method.ref());
    if (program.mayBeCalledByJdk(method)
        || !program.isSearched(method.owner)
        || (index == 0 && (isHandler || method.isConstructor()))
        || (isHandler && onlyUnshared(parametersOf(method.ref())) != index - 1)) {
      return false;
    }
    return program.assignments().usesOf(method).stream()
        .allMatch(
            use -> use.lambda == null && ((isHandler && isEvent.test(use)) || letsGo(use, index)));
  }
}
