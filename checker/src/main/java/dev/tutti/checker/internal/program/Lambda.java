package dev.tutti.checker.internal.program;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** A lambda or a method reference in the code. */
public final class Lambda {
  public final Site site;

  /** The interface that it implements. */
  public final String type;

  public final String methodName;

  /** Takes what was captured, and then the arguments. */
  public final MethodRef body;

  public final List<FieldInfo> captured = new ArrayList<>();
  public final List<TypeRef> parameters = new ArrayList<>();

  private Lambda(Site site, ClassInfo host, InvokeDynamicInsnNode instruction) {
    this.site = site;
    this.type = Type.getReturnType(instruction.desc).getInternalName();
    this.methodName = instruction.name;
    this.body = MethodRef.of((Handle) instruction.bsmArgs[1]);
    for (Type capture : Type.getArgumentTypes(instruction.desc)) {
      captured.add(
          FieldInfo.captured(host, capture.getDescriptor(), body.name() + ":" + captured.size()));
    }
    for (Type parameter : ((Type) instruction.bsmArgs[2]).getArgumentTypes()) {
      parameters.add(TypeRef.of(parameter));
    }
  }

  static @Nullable Lambda madeBy(Site site, ClassInfo host, AbstractInsnNode instruction) {
    return instruction instanceof InvokeDynamicInsnNode dynamic
            && dynamic.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        ? new Lambda(site, host, dynamic)
        : null;
  }

  public boolean answers(MethodRef call) {
    return call.name().equals(methodName) && call.operandCount() == parameters.size() + 1;
  }

  /** Returns the call that runs it. */
  public MethodRef invocation() {
    return MethodRef.virtual(
        type, methodName, "(" + "Ljava/lang/Object;".repeat(parameters.size()) + ")V");
  }
}
