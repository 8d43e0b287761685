package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.flow.Novelty;
import dev.tutti.checker.internal.program.Assignments;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells the writes that are part of making an object from those that change it. An object is being
 * made until it first escapes: until it is stored, sent, or passed to code that does either. The
 * write may stand in a constructor, after one, in a factory or in a setter.
 */
public final class Construction {
  private final Program program;
  private final Map<MethodInfo, Escapes> byMethod = new HashMap<>();
  private final Map<FieldInfo, Boolean> exclusive = new HashMap<>();

  public Construction(Program program) {
    this.program = program;
  }

  /** Returns whether an operand is always an object that has not escaped, whoever the caller. */
  public boolean isUnderWay(Site site, int operand) {
    return isUnderWay(site, operand, new HashSet<>());
  }

  private boolean isUnderWay(Site site, int operand, Set<List<?>> assumed) {
    Escapes escapes = of(site.method);
    Held value = escapes == null ? Held.OTHER : escapes.operand(site, operand);
    if (!value.isExact()) {
      return false;
    }
    return !(value.group() instanceof Integer parameter)
        || !assumed.add(List.of(site.method, parameter))
        || isAlwaysGivenNew(site.method, parameter, assumed);
  }

  private boolean isAlwaysGivenNew(MethodInfo method, int parameter, Set<List<?>> assumed) {
    if (method.isConstructor() && parameter == 0) {
      return true;
    } else if (program.isHandler(method.owner.name, method.ref())
        || program.mayBeCalledByJdk(method)
        || !program.isSearched(method.owner)) {
      return false;
    }
    for (Site use : program.assignments().usesOf(method)) {
      Escapes caller = of(use.method);
      // A lambda may run many times, so its first run must not let the object go.
      boolean isCall =
          use.lambda == null
              || (runsAlone(use)
                  && parameter < use.operandCount()
                  && !Objects.requireNonNull(of(method)).letsGo(parameter));
      if (!isCall
          || caller == null
          || caller.passesTwice(use, parameter)
          || !isUnderWay(use, parameter, assumed)) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether the site makes a lambda that the JDK runs before the next statement. */
  boolean runsAtOnce(Site site) {
    return site.lambda != null
        && !site.lambda.body.isConstructor()
        && program.callbacks().runsInPlace(site.lambda);
  }

  /**
   * Returns whether it also ends before any other lambda begins, as a stream's stages do not. Only
   * then is an object that was new where it was made still new when it runs.
   */
  boolean runsAlone(Site lambda) {
    for (Site use : lambda.method.sites()) {
      List<Def> operands =
          IntStream.range(0, use.operandCount())
              .boxed()
              .flatMap(i -> use.origins(i).stream())
              .toList();
      if (use.call != null
          && operands.contains(lambda)
          && (use.call.descriptor().matches(".*\\)Ljava/util/(stream/|function/|Comparator).*")
              || operands.stream()
                  .anyMatch(
                      def -> def != lambda && def instanceof Site other && other.lambda != null))) {
        return false;
      }
    }
    return runsAtOnce(lambda);
  }

  /** Returns null for a method that is being analysed, as one that calls itself is. */
  @Nullable Escapes of(MethodInfo method) {
    if (!byMethod.containsKey(method)) {
      byMethod.put(method, null);
      byMethod.put(
          method,
          method.code().instructions.size() == 0 ? null : new Escapes(program, this, method));
    }
    return byMethod.get(method);
  }

  /** Returns whether each value of the field is made for it, and so is as new as its holder. */
  boolean isExclusive(FieldInfo field) {
    return exclusive.computeIfAbsent(
        field,
        unused ->
            program.assignments().always(field, this::storesNew)
                && program.subtypes(field.owner.name).stream()
                    .noneMatch(type -> program.isSubtype(type.name, "java/lang/Cloneable")));
  }

  /** The previous object of a chain comes from the same place as its holder, and is not new. */
  private boolean storesNew(Assignments.Assignment assignment) {
    Site store = assignment.store();
    return assignment.source() instanceof Site site
        && Collections.disjoint(store.origins(0), store.origins(store.operandCount() - 1))
        && (site.call == null
            ? Novelty.allocates(site)
            : site.call.isConstructor() || Novelty.isNew(program, site));
  }
}
