package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** Gives a method reference such as {@code list::add} a method to hold its barriers. */
final class ReferenceBridge {
  private ReferenceBridge() {}

  /** A serializable reference is found again by the name of its code, which must stay. */
  static boolean canServe(Site reference) {
    InvokeDynamicInsnNode instruction = (InvokeDynamicInsnNode) reference.instruction;
    return instruction.bsm.getName().equals("metafactory")
        && ((Handle) instruction.bsmArgs[1]).getTag() != Opcodes.H_INVOKESPECIAL;
  }

  static void insert(List<Barrier> barriers, ClassNode type, AbstractInsnNode site) {
    InvokeDynamicInsnNode reference = (InvokeDynamicInsnNode) site;
    Handle target = (Handle) reference.bsmArgs[1];
    boolean constructs = target.getTag() == Opcodes.H_NEWINVOKESPECIAL;
    Type owner = Type.getObjectType(target.getOwner());
    List<Type> parameters = new ArrayList<>(List.of(Type.getArgumentTypes(target.getDesc())));
    if (!constructs && target.getTag() != Opcodes.H_INVOKESTATIC) {
      // What is captured must have the very type of its parameter.
      Type[] captured = Type.getArgumentTypes(reference.desc);
      parameters.add(0, captured.length > 0 ? captured[0] : owner);
    }
    Type result = constructs ? owner : Type.getReturnType(target.getDesc());
    String descriptor = Type.getMethodDescriptor(result, parameters.toArray(Type[]::new));
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode bridge =
        new MethodNode(access, Hooks.BRIDGE_PREFIX + type.methods.size(), descriptor, null, null);
    bridge.maxLocals = parameters.stream().mapToInt(Type::getSize).sum();
    if (constructs) {
      bridge.visitTypeInsn(Opcodes.NEW, target.getOwner());
      bridge.visitInsn(Opcodes.DUP);
    }
    bridge.instructions.add(Weaving.loadArguments(descriptor, 0));
    MethodInsnNode call =
        new MethodInsnNode(
            opcodeOf(target),
            target.getOwner(),
            target.getName(),
            target.getDesc(),
            target.isInterface());
    bridge.instructions.add(call);
    bridge.visitInsn(result.getOpcode(Opcodes.IRETURN));
    Barrier.insert(barriers, bridge, call);
    type.methods.add(bridge);
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    reference.bsmArgs[1] =
        new Handle(Opcodes.H_INVOKESTATIC, type.name, bridge.name, descriptor, inInterface);
  }

  private static int opcodeOf(Handle target) {
    return switch (target.getTag()) {
      case Opcodes.H_INVOKESTATIC -> Opcodes.INVOKESTATIC;
      case Opcodes.H_INVOKEINTERFACE -> Opcodes.INVOKEINTERFACE;
      case Opcodes.H_NEWINVOKESPECIAL -> Opcodes.INVOKESPECIAL;
      default -> Opcodes.INVOKEVIRTUAL;
    };
  }
}
