package dev.tutti.programs.internal.rewrite;

import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** Recognizes loops that only look at something until another thread changes it. */
final class PollingLoops {
  /** Methods that by convention only look: the owner, a dot, the name and the descriptor. */
  private static final Pattern QUESTIONS =
      Pattern.compile(
          ".*\\.(is[A-Z]\\w*|size|getCount|getState|available|ready|peek|tryLock)\\(\\).*"
              + "|java/util/concurrent/atomic/\\w*\\.(get|compareAndSet)\\(.*");

  private PollingLoops() {}

  static boolean isClosedBy(AbstractInsnNode backwardJump) {
    if (!(backwardJump instanceof JumpInsnNode jump)) {
      return false;
    }
    boolean looks = false;
    for (AbstractInsnNode step = jump.label; step != jump; step = step.getNext()) {
      int opcode = step.getOpcode();
      if (step instanceof MethodInsnNode call) {
        if (!QUESTIONS.matcher(call.owner + "." + call.name + call.desc).matches()) {
          return false;
        }
        looks = true;
      } else if (mayChangeSomething(opcode)) {
        return false;
      }
      looks |= opcode == Opcodes.GETFIELD || opcode == Opcodes.GETSTATIC;
    }
    return looks;
  }

  private static boolean mayChangeSomething(int opcode) {
    return (opcode >= Opcodes.ISTORE && opcode <= Opcodes.SASTORE)
        || opcode == Opcodes.IINC
        || opcode == Opcodes.PUTFIELD
        || opcode == Opcodes.PUTSTATIC
        || opcode == Opcodes.INVOKEDYNAMIC;
  }
}
