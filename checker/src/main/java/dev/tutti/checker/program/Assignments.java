package dev.tutti.checker.program;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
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

    public @Nullable FieldInsnNode staticRead() {
      return source instanceof Site site && site.opcode() == Opcodes.GETSTATIC
          ? (FieldInsnNode) site.instruction
          : null;
    }
  }

  private final Map<FieldInfo, List<Assignment>> byField = new HashMap<>();

  Assignments(Program program) {
    for (MethodInfo method : program.methods()) {
      Map<Def, Def> constructors = new HashMap<>();
      for (Site site : method.sites()) {
        if (site.call != null && site.call.isConstructor()) {
          site.operand(0).stream()
              .filter(Site.class::isInstance)
              .forEach(made -> constructors.put(made, site));
        } else if (site.opcode() == Opcodes.PUTFIELD || site.opcode() == Opcodes.PUTSTATIC) {
          FieldInfo field = program.field((FieldInsnNode) site.instruction);
          for (Def def : field == null ? List.<Def>of() : site.origins(site.operandCount() - 1)) {
            byField
                .computeIfAbsent(field, unused -> new ArrayList<>())
                .add(new Assignment(site, constructors.getOrDefault(def, def)));
          }
        }
      }
    }
  }

  public List<Assignment> to(@Nullable FieldInfo field) {
    return byField.getOrDefault(field, List.of());
  }

  /** Returns whether the field is assigned, and only ever what passes the test. */
  public boolean always(@Nullable FieldInfo field, Predicate<Assignment> test) {
    return !to(field).isEmpty() && to(field).stream().allMatch(test);
  }
}
