package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.program.Hooks;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.LdcInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * A call beside an instruction that tells the runtime what the instruction touches.
 *
 * @param hook the method of the runtime's {@code Barriers}
 * @param operands what it is passed: the instruction's operands by number, {@link #NULL} or {@link
 *     #RESULT}
 * @param isRequired whether the runtime would be misled without it, and not just slower
 * @param text what the hook is passed last, if anything; for {@link #through}, the type
 */
record Barrier(String hook, List<Integer> operands, boolean isRequired, String text) {
  static final int NULL = -1;
  static final int RESULT = -2;

  private static final String THROUGH = "through";

  /** An object is read from a node's field, which tells whose it may be. */
  static Barrier node(int holder) {
    return new Barrier("node", List.of(holder), false, "");
  }

  /** A node's state is used. The object may be a link, whose node then takes its place. */
  static Barrier through(int holder, String type) {
    return new Barrier(THROUGH, List.of(holder), true, type);
  }

  /** Code without barriers is called on an object, and is given no other. */
  static Barrier library(int receiver) {
    return new Barrier("library", List.of(receiver), true, "");
  }

  /** The sender lets go of a message. The run's own verdict says whether that still holds. */
  static Barrier move(int message, String place) {
    return new Barrier("move", List.of(message), false, place);
  }

  /** A function is used, whose code may have no barriers. */
  static Barrier function(int function) {
    return new Barrier("function", List.of(function), true, "");
  }

  static Barrier linkField(int holder) {
    return new Barrier("linkField", List.of(holder), true, "");
  }

  static Barrier store(int holder, int value) {
    return new Barrier("store", List.of(holder, value), true, "");
  }

  static Barrier storeStatic(int value) {
    return new Barrier("storeStatic", List.of(value), true, "");
  }

  /** A container is given values that cannot be named one by one. */
  static Barrier refill(int container) {
    return new Barrier("refill", List.of(container), true, "");
  }

  static Barrier view(int backing) {
    return new Barrier("view", List.of(RESULT, backing), false, "");
  }

  static Barrier made() {
    return new Barrier("made", List.of(RESULT), false, "");
  }

  /** The result is an array of several dimensions, whose rows are new too. */
  static Barrier madeRows() {
    return new Barrier("madeRows", List.of(RESULT), false, "");
  }

  /** The result's class was chosen at run time, so no check need have seen it. */
  static Barrier loaded() {
    return new Barrier("loaded", List.of(RESULT), false, "");
  }

  static Barrier blind(String reason) {
    return new Barrier("blind", List.of(), true, reason);
  }

  /** Stands at the start of a method that has no barriers, because only handlers should run it. */
  static Barrier guard(String reason) {
    return new Barrier("guard", List.of(), true, reason);
  }

  /** Puts the barriers around an instruction, each run of them between two {@code NOP}s. */
  static void insert(List<Barrier> all, MethodNode method, AbstractInsnNode instruction) {
    List<Barrier> barriers = new ArrayList<>();
    for (Barrier barrier : all) {
      if (barrier.hook.equals(THROUGH)) {
        InsnList code =
            Weaving.onOperand(method, instruction, barrier.operands.get(0), barrier.pass());
        method.instructions.insertBefore(instruction, bracketed(code));
      } else {
        barriers.add(barrier);
      }
    }
    List<Type> types = Weaving.operandsOf(instruction);
    List<Barrier> before = barriers.stream().filter(each -> !each.follows()).toList();
    List<Barrier> after = barriers.stream().filter(Barrier::follows).toList();
    int lowest =
        barriers.stream()
            .flatMap(each -> each.operands.stream())
            .filter(operand -> operand >= 0)
            .reduce(types.size(), Math::min);
    // The locals beyond the method's own are free between any two instructions.
    int[] locals = new int[types.size() + 1];
    locals[0] = method.maxLocals;
    for (int i = 0; i < types.size(); i++) {
      locals[i + 1] = locals[i] + types.get(i).getSize();
    }
    InsnList first = new InsnList();
    if (barriers.size() == 1 && barriers.get(0).takesTopOf(types)) {
      first.add(new InsnNode(types.size() - lowest == 1 ? Opcodes.DUP : Opcodes.DUP2));
      first.add(barriers.get(0).call());
    } else {
      for (int i = types.size() - 1; i >= lowest; i--) {
        // One that stays on the stack keeps its name in a NullPointerException's message.
        if (i == lowest) {
          first.add(new InsnNode(Opcodes.DUP));
        }
        first.add(new VarInsnNode(types.get(i).getOpcode(Opcodes.ISTORE), locals[i]));
      }
      before.forEach(barrier -> first.add(barrier.code(locals)));
      for (int i = lowest + 1; i < types.size(); i++) {
        first.add(new VarInsnNode(types.get(i).getOpcode(Opcodes.ILOAD), locals[i]));
      }
    }
    method.instructions.insertBefore(instruction, bracketed(first));
    if (!after.isEmpty()) {
      InsnList last = new InsnList();
      last.add(new InsnNode(Opcodes.DUP));
      last.add(new VarInsnNode(Opcodes.ASTORE, locals[types.size()]));
      after.forEach(barrier -> last.add(barrier.code(locals)));
      method.instructions.insert(instruction, bracketed(last));
    }
  }

  /** Puts it first in a method. Its operand, if it has one, is {@code this}. */
  void insertAtStart(MethodNode method) {
    InsnList code = new InsnList();
    if (hook.equals(THROUGH)) {
      code.add(new VarInsnNode(Opcodes.ALOAD, 0));
      code.add(pass());
      code.add(new VarInsnNode(Opcodes.ASTORE, 0));
    } else {
      code.add(code(new int[] {0}));
    }
    method.instructions.insert(bracketed(code));
  }

  private InsnList pass() {
    return Weaving.pass(Hooks.BARRIERS, hook, text);
  }

  private boolean follows() {
    return operands.contains(RESULT);
  }

  private boolean takesTopOf(List<Type> types) {
    int top = types.size() - 1;
    return top >= 0
        && text.isEmpty()
        && (operands.equals(List.of(top)) || (top > 0 && operands.equals(List.of(top - 1, top))));
  }

  /** The last of the locals holds the result. */
  private InsnList code(int[] locals) {
    InsnList code = new InsnList();
    for (int operand : operands) {
      code.add(
          operand == NULL
              ? new InsnNode(Opcodes.ACONST_NULL)
              : new VarInsnNode(
                  Opcodes.ALOAD, locals[operand == RESULT ? locals.length - 1 : operand]));
    }
    if (!text.isEmpty()) {
      code.add(new LdcInsnNode(text));
    }
    code.add(call());
    return code;
  }

  private MethodInsnNode call() {
    String parameters =
        "Ljava/lang/Object;".repeat(operands.size()) + (text.isEmpty() ? "" : "Ljava/lang/String;");
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Hooks.BARRIERS, hook, "(" + parameters + ")V");
  }

  private static InsnList bracketed(InsnList code) {
    if (code.size() > 0) {
      code.insert(new InsnNode(Opcodes.NOP));
      code.add(new InsnNode(Opcodes.NOP));
    }
    return code;
  }
}
