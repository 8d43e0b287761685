package dev.tutti.checker.internal.program;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.AnnotationNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/**
 * The calls that are woven into class files. A class is read without them, so that it gets the same
 * verdict before and after.
 */
public final class Hooks {
  public static final String WOVEN = "Ldev/tutti/annotations/internal/Woven;";
  public static final String INTERNAL = Names.RUNTIME + "internal/";
  public static final String REFERENCES = INTERNAL + "event/References";
  public static final String ADDRESSABLE = INTERNAL + "value/Addressable";
  public static final String FIELD_PREFIX = "tutti$";

  /** Begins the prologue of a handler, which ends with a {@code POP} after its jump's label. */
  public static final String DIVERT = "divert";

  /** Of a hook that takes one operand, and gives one back. A cast always follows it. */
  public static final String PASSES_OPERAND = "(Ljava/lang/Object;)Ljava/lang/Object;";

  private Hooks() {}

  static void strip(ClassNode type) {
    if (isWoven(type.visibleAnnotations)) {
      type.interfaces.remove(ADDRESSABLE);
      type.fields.removeIf(field -> field.name.startsWith(FIELD_PREFIX));
      type.methods.removeIf(method -> isWoven(method.visibleAnnotations));
      type.methods.forEach(method -> strip(method.instructions));
    }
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
