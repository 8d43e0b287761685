package dev.tutti.checker.internal.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/** Follows a value back to where it was made: through parameters, results, captures and fields. */
final class Sources {
  private final Program program;
  private final Assignments assignments;

  /** The calls and method references of the program, by the name and descriptor of their method. */
  private final Map<String, List<Site>> uses = new HashMap<>();

  Sources(Program program, Assignments assignments) {
    this.program = program;
    this.assignments = assignments;
  }

  void index(Site site) {
    MethodRef used = site.lambda != null ? site.lambda.body : site.call;
    if (used != null && !used.owner().startsWith("java/")) {
      uses.computeIfAbsent(used.name() + used.descriptor(), unused -> new ArrayList<>()).add(site);
    }
  }

  /** Returns the calls, lambdas and method references that may run a method. */
  List<Site> usesOf(MethodInfo method) {
    List<Site> found = new ArrayList<>();
    for (Site use : uses.getOrDefault(method.name + method.descriptor, List.of())) {
      MethodRef used = Objects.requireNonNull(use.used());
      if (used.isConstructor()
          ? used.owner().equals(method.owner.name)
          : program.targets(used.owner(), used).contains(method)) {
        found.add(use);
      }
    }
    return found;
  }

  /**
   * One search. It ends at static and {@code @Global} fields, and wherever it cannot see further.
   */
  final class Search {
    final List<Assignments.Assignment> found = new ArrayList<>();
    private final Set<List<?>> seen = new HashSet<>();

    void operand(Site site, int index) {
      site.origins(index).forEach(def -> value(site, def));
    }

    void value(Site user, Def def) {
      if (seen.add(List.of(user.method, def)) && !follow(user.method, def)) {
        found.add(new Assignments.Assignment(user, assignments.constructorOr(def)));
      }
    }

    private boolean follow(MethodInfo method, Def def) {
      if (def instanceof Def.Parameter parameter) {
        return arguments(method, parameter.index());
      } else if (def instanceof Site site && site.call != null) {
        return !site.call.isConstructor() && results(site, site.call);
      } else if (def instanceof Site site && site.opcode() == Opcodes.GETFIELD) {
        FieldInfo field = program.field((FieldInsnNode) site.instruction);
        List<Assignments.Assignment> stores =
            field == null || field.isGlobal ? List.of() : assignments.to(field);
        stores.forEach(each -> operand(each.store(), 1));
        return field != null && !stores.isEmpty() && !field.isParam();
      }
      return false;
    }

    /** Returns whether every caller is in sight. */
    private boolean arguments(MethodInfo method, int index) {
      if (index == 0 && !method.isStatic()) {
        return false;
      }
      boolean any = false;
      boolean all =
          !program.isHandler(method.owner.name, method.ref()) && !program.mayBeCalledByJdk(method);
      for (Site use : usesOf(method)) {
        any = true;
        if (index < use.operandCount() && (use.lambda == null || !method.isConstructor())) {
          operand(use, index);
        } else {
          all = false;
        }
      }
      return any && all;
    }

    private boolean results(Site site, MethodRef call) {
      if (call.is("java/util/Objects", "requireNonNull")) {
        operand(site, 0);
        return true;
      }
      MethodInfo named = program.resolve(call.owner(), call);
      // An interface's method may be a lambda.
      if (named == null || (named.isAbstract() && named.owner.isInterface())) {
        return false;
      }
      Set<MethodInfo> targets = program.targets(call.owner(), call);
      for (MethodInfo target : targets) {
        for (Site exit : target.sites()) {
          for (Def def : exit.opcode() == Opcodes.ARETURN ? exit.origins(0) : List.<Def>of()) {
            if (def instanceof Def.Parameter parameter) {
              operand(site, parameter.index());
            } else {
              value(exit, def);
            }
          }
        }
      }
      return !targets.isEmpty();
    }
  }
}
