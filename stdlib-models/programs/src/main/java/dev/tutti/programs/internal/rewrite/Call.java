package dev.tutti.programs.internal.rewrite;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** A call as a class file has it. */
record Call(int opcode, String owner, String name, String descriptor) {
  static Call of(MethodInsnNode instruction) {
    return new Call(instruction.getOpcode(), instruction.owner, instruction.name, instruction.desc);
  }

  static Call of(Executable member) {
    String owner = Type.getInternalName(member.getDeclaringClass());
    if (member instanceof Method method) {
      int opcode =
          Modifier.isStatic(method.getModifiers()) ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL;
      return new Call(opcode, owner, method.getName(), Type.getMethodDescriptor(method));
    }
    String descriptor = Type.getConstructorDescriptor((Constructor<?>) member);
    return new Call(Opcodes.INVOKESPECIAL, owner, "<init>", descriptor);
  }

  boolean isConstructor() {
    return name.equals("<init>");
  }

  boolean isStatic() {
    return opcode == Opcodes.INVOKESTATIC;
  }

  /** Returns the name and the parameters, as {@code sleep(J)}. */
  String signature() {
    return name + descriptor.substring(0, descriptor.indexOf(')') + 1);
  }

  /** Returns the call as its author would name it. */
  String describe() {
    String type = Type.getObjectType(owner).getClassName();
    String parameters =
        Arrays.stream(Type.getArgumentTypes(descriptor))
            .map(parameter -> parameter.getClassName().replaceAll(".*\\.", ""))
            .collect(Collectors.joining(", ", "(", ")"));
    return (isConstructor() ? "new " + type : type + "." + name) + parameters;
  }

  MethodInsnNode instruction() {
    return new MethodInsnNode(opcode, owner, name, descriptor, false);
  }
}
