package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.Sendable;
import dev.tutti.checker.internal.SharedClasses;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Decides which classes of messages are shared, and warns where a copy could be told from one. */
public final class Sharing {
  /** Takes a warning at a site. */
  public interface Warnings {
    void add(Site site, String deed, List<String> details);
  }

  private final Program program;
  private final Uses uses;
  private final Changes changes;
  private final Comparisons comparisons;
  private final Set<String> lambdaTypes = new HashSet<>();

  public Sharing(
      Program program, Construction construction, Collection<Comparisons.Comparison> found) {
    this.program = program;
    this.uses = new Uses(program);
    this.changes = new Changes(program, uses, construction);
    this.comparisons = new Comparisons(program, found);
    program.lambdas().forEach(lambda -> lambdaTypes.addAll(program.supertypes(lambda.type)));
  }

  public SharedClasses classes() {
    List<ClassInfo> unchanging =
        program.messages().classes().stream()
            .filter(type -> changes.isData(type) && changes.of(type).isEmpty())
            .toList();
    Set<ClassInfo> shared = new HashSet<>(unchanging);
    for (boolean shrinks = true; shrinks; ) {
      shrinks = shared.removeAll(shared.stream().filter(type -> !holdsOnly(type, shared)).toList());
    }
    SharedClasses classes = SharedClasses.empty();
    for (ClassInfo type : unchanging) {
      String name = Names.binary(type.name);
      classes.unchanging().add(name);
      if (shared.contains(type)) {
        classes.shared().add(name);
      }
      if (comparisons.mayTell(type)) {
        classes.compared().add(name);
      }
      if (reachesItself(type)) {
        classes.chained().add(name);
      }
    }
    return classes;
  }

  /**
   * Returns the sends that let go of a message, each with that operand, and lists them in {@code
   * classes}.
   *
   * @param directCalls the calls in the handlers' code that may run a method at once
   */
  public Map<Site, Integer> moves(
      SharedClasses classes, Set<MethodInfo> handlerCode, Set<Site> directCalls) {
    Set<ClassInfo> shared = new HashSet<>(program.messages().classes());
    shared.removeIf(type -> !classes.shared().contains(Names.binary(type.name)));
    Map<Site, Integer> moves =
        new Moves(
                program,
                uses,
                changes,
                type -> !ContainerChanges.canChange(type) && isOnly(type, shared),
                call ->
                    call.isOnStandIn()
                        || (handlerCode.contains(call.method) && !directCalls.contains(call)))
            .in(program.methods().stream().filter(handlerCode::contains).toList());
    moves.keySet().forEach(send -> classes.moves().add(send.key()));
    return moves;
  }

  public void warn(Warnings warnings) {
    comparisons.ofContainers.found.forEach(
        (site, type) -> {
          if (program.isOwn(site.method.owner)) {
            warnings.add(
                site,
                "compares or hashes "
                    + (type.isArray() ? "an array" : "a " + type)
                    + " by identity. One that came in a message may be a copy",
                List.of(
                    "Compare its contents, or compare an object of your own class that holds it."));
          }
        });
    Map<ClassInfo, Optional<Change>> causes = new HashMap<>();
    comparisons.inSight.forEach(
        (comparison, types) -> {
          for (ClassInfo type :
              program.isOwn(comparison.site().method.owner) ? types : List.<ClassInfo>of()) {
            if (changes.isData(type)) {
              causes
                  .computeIfAbsent(type, changes::within)
                  .ifPresent(change -> warn(comparison, type, change, warnings));
            }
          }
        });
  }

  private static void warn(
      Comparisons.Comparison comparison, ClassInfo type, Change change, Warnings warnings) {
    String deed =
        comparison.byEquals()
            ? "compares or hashes a " + type + ", which has no `equals`"
            : "compares a " + type + " by identity";
    warnings.add(
        comparison.site(),
        deed + ". One that came in a message is a copy, and so differs from what was sent",
        List.of(
            "It is copied because " + change + ".",
            "Let nothing change it once it is made, and all nodes share it. Or compare an id"
                + (comparison.byEquals() ? ", in an `equals` and a `hashCode` of its own." : ".")));
  }

  private boolean holdsOnly(ClassInfo type, Set<ClassInfo> shared) {
    return changes
        .fieldsOf(type)
        .allMatch(field -> !changes.mayHoldLink(field) && isOnly(field.type, shared));
  }

  private boolean isOnly(TypeRef type, Set<ClassInfo> shared) {
    String name = Names.qualified(type.name);
    if (program.find(type.name) != null) {
      return !lambdaTypes.contains(type.name)
          && program.subtypes(type.name).stream()
              .allMatch(
                  each ->
                      program.isNode(each.name)
                          ? program.isAddressable(each.name)
                          : !changes.isData(each) || shared.contains(each));
    } else if (ContainerChanges.canChange(type) && !name.endsWith("Entry")) {
      return (Sendable.isValue(name) || !type.arguments.isEmpty())
          && type.arguments.stream().allMatch(argument -> isOnly(argument, shared));
    }
    Class<?> jdk = JdkTypes.load(type.name);
    return type.isPrimitive()
        || (jdk != null && jdk != Number.class && (jdk.isEnum() || Sendable.isValue(name)));
  }

  private boolean reachesItself(ClassInfo first) {
    Set<ClassInfo> seen = new HashSet<>();
    for (ArrayDeque<ClassInfo> open = new ArrayDeque<>(List.of(first)); !open.isEmpty(); ) {
      changes.heldBy(open.remove()).filter(seen::add).forEach(open::add);
    }
    return seen.contains(first);
  }
}
