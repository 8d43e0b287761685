package dev.tutti.checker.internal.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * The calls that are woven into class files. A class is read without them, so that it gets the same
 * verdict before and after.
 */
public final class Hooks {
  public static final String WOVEN = "Ldev/tutti/annotations/internal/Woven;";
  public static final String INTERNAL = Names.RUNTIME + "internal/";
  public static final String REFERENCES = INTERNAL + "event/References";
  public static final String ADDRESSABLE = INTERNAL + "value/Addressable";
  public static final String WITH_BARRIERS = "Ldev/tutti/annotations/internal/WithBarriers;";

  /** Its calls stand between two {@code NOP}s, with all the code that serves them. */
  public static final String BARRIERS = INTERNAL + "barrier/Barriers";

  /** Of a method that holds the barriers of a method reference. */
  public static final String BRIDGE_PREFIX = "tutti$reference";

  public static final String FIELD_PREFIX = "tutti$";

  /** Begins the prologue of a handler, which ends with a {@code POP} after its jump's label. */
  public static final String DIVERT = "divert";

  /** Of a hook that takes one operand, and gives one back. A cast always follows it. */
  public static final String PASSES_OPERAND = "(Ljava/lang/Object;)Ljava/lang/Object;";

  private Hooks() {}

  public static void strip(ClassNode type) {
    if (type.visibleAnnotations != null
        && type.visibleAnnotations.stream().anyMatch(mark -> mark.desc.equals(WITH_BARRIERS))) {
      type.methods.forEach(method -> stripBarriers(method.instructions));
      stripBridges(type);
    }
    if (isWoven(type.visibleAnnotations)) {
      type.interfaces.remove(ADDRESSABLE);
      type.fields.removeIf(field -> field.name.startsWith(FIELD_PREFIX));
      type.methods.removeIf(method -> isWoven(method.visibleAnnotations));
      type.methods.forEach(method -> strip(method.instructions));
    }
  }

  private static void stripBarriers(InsnList code) {
    AbstractInsnNode[] steps = code.toArray();
    for (int i = 0, opening = -1; i < steps.length; i++) {
      if (steps[i].getOpcode() == Opcodes.NOP) {
        opening = i;
      } else if (steps[i] instanceof MethodInsnNode call && call.owner.equals(BARRIERS)) {
        while (steps[i].getOpcode() != Opcodes.NOP) {
          i++;
        }
        Arrays.stream(steps, opening, i + 1).forEach(code::remove);
      }
    }
  }

  private static void stripBridges(ClassNode type) {
    Map<String, Handle> targets = new HashMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode step : method.instructions) {
        if (method.name.startsWith(BRIDGE_PREFIX) && step instanceof MethodInsnNode call) {
          targets.put(
              method.name, new Handle(tagOf(call), call.owner, call.name, call.desc, call.itf));
        }
      }
    }
    if (!type.methods.removeIf(method -> targets.containsKey(method.name))) {
      return;
    }
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode step : method.instructions) {
        if (step instanceof InvokeDynamicInsnNode reference
            && reference.bsmArgs.length > 1
            && reference.bsmArgs[1] instanceof Handle code) {
          reference.bsmArgs = reference.bsmArgs.clone();
          reference.bsmArgs[1] = targets.getOrDefault(code.getName(), code);
        }
      }
    }
  }

  private static int tagOf(MethodInsnNode call) {
    return switch (call.getOpcode()) {
      case Opcodes.INVOKESTATIC -> Opcodes.H_INVOKESTATIC;
      case Opcodes.INVOKEINTERFACE -> Opcodes.H_INVOKEINTERFACE;
      case Opcodes.INVOKESPECIAL -> Opcodes.H_NEWINVOKESPECIAL;
      default -> Opcodes.H_INVOKEVIRTUAL;
    };
  }

  private static void strip(InsnList code) {
    for (AbstractInsnNode step : code.toArray()) {
      if (step instanceof MethodInsnNode call && call.owner.startsWith(INTERNAL)) {
        if (call.name.equals(DIVERT)) {
          AbstractInsnNode last = ((JumpInsnNode) call.getNext().getNext()).label.getNext();
          while (code.getFirst() != last) {
            code.remove(code.getFirst());
          }
          code.remove(last);
        } else if (call.desc.equals(PASSES_OPERAND)) {
          code.remove(call.getNext());
          code.remove(call);
        }
      }
    }
  }

  private static boolean isWoven(@Nullable List<AnnotationNode> annotations) {
    return annotations != null && annotations.stream().anyMatch(mark -> mark.desc.equals(WOVEN));
  }
}
