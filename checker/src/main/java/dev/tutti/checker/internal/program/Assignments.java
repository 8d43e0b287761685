package dev.tutti.checker.internal.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;

/** What the code, set-up included, stores straight into each field. */
public final class Assignments {
  /**
   * One value that is stored.
   *
   * @param source for a new object, the call of its constructor
   */
  public record Assignment(Site store, Def source) {
    public @Nullable MethodRef call() {
      return source instanceof Site site ? site.call : null;
    }

    public boolean isEmptyArray() {
      AbstractInsnNode length =
          source instanceof Site site
                  && (site.opcode() == Opcodes.NEWARRAY || site.opcode() == Opcodes.ANEWARRAY)
              ? site.instruction.getPrevious()
              : null;
      return length != null && length.getOpcode() == Opcodes.ICONST_0;
    }

    public @Nullable FieldInsnNode staticRead() {
      return source instanceof Site site && site.opcode() == Opcodes.GETSTATIC
          ? (FieldInsnNode) site.instruction
          : null;
    }
  }

  private final Map<FieldInfo, List<Assignment>> byField = new HashMap<>();

  private final Map<FieldInfo, List<Assignment>> traced = new HashMap<>();
  private final Map<Def, Def> constructors = new HashMap<>();
  private final Set<MethodInfo> scanned = new HashSet<>();
  private final Program program;
  private final Sources sources;

  Assignments(Program program) {
    this.program = program;
    sources = new Sources(program, this);
    program.methods().forEach(this::scan);
  }

  private void scan(MethodInfo method) {
    for (Site site : scanned.add(method) ? method.sites() : List.<Site>of()) {
      sources.index(site);
      if (site.call != null && site.call.isConstructor()) {
        site.operand(0).stream()
            .filter(Site.class::isInstance)
            .forEach(made -> constructors.put(made, site));
      } else if (site.opcode() == Opcodes.PUTFIELD || site.opcode() == Opcodes.PUTSTATIC) {
        add(program.field((FieldInsnNode) site.instruction), site, site.operandCount() - 1);
      } else if (site.lambda != null) {
        for (int i = 0; i < site.operandCount(); i++) {
          add(site.lambda.captured.get(i), site, i);
        }
      }
    }
  }

  private void add(@Nullable FieldInfo field, Site store, int operand) {
    for (Def def : field == null ? List.<Def>of() : store.origins(operand)) {
      byField
          .computeIfAbsent(field, unused -> new ArrayList<>())
          .add(new Assignment(store, constructorOr(def)));
    }
  }

  public List<Assignment> to(@Nullable FieldInfo field) {
    if (field != null && field.isStatic() && field.isFinal()) {
      // Its class may lie too deep in a library to have been scanned.
      field.owner.methods().stream().filter(MethodInfo::isInitializer).forEach(this::scan);
    }
    return byField.getOrDefault(field, List.of());
  }

  /** Returns whether the field is assigned, and only ever what passes the test. */
  public boolean always(@Nullable FieldInfo field, Predicate<Assignment> test) {
    return !to(field).isEmpty() && to(field).stream().allMatch(test);
  }

  /** Returns where the values of a field come from, however many calls lie between. */
  public List<Assignment> sourcesOf(@Nullable FieldInfo field) {
    if (field == null) {
      return List.of();
    }
    return traced.computeIfAbsent(
        field,
        unused -> {
          Sources.Search search = sources.new Search();
          to(field).forEach(each -> search.value(each.store(), each.source()));
          return search.found;
        });
  }

  /** Returns the same for an operand. */
  public List<Assignment> sourcesOf(Site site, int operand) {
    Sources.Search search = sources.new Search();
    search.operand(site, operand);
    return search.found;
  }

  /** Returns the calls, lambdas and method references that may run a method. */
  public List<Site> usesOf(MethodInfo method) {
    return sources.usesOf(method);
  }

  Def constructorOr(Def def) {
    return constructors.getOrDefault(def, def);
  }
}
