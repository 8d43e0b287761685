package dev.tutti.processor.internal.read;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.checker.internal.program.Hooks;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.tools.StandardLocation;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.VarInsnNode;

/** Reads a {@link Body} from the class path. What cannot be read there counts as arbitrary code. */
final class ClassFileBodies {
  private final Javac javac;
  private final Descriptors descriptors;
  private final Map<String, ClassNode> classes = new HashMap<>();

  ClassFileBodies(Javac javac) {
    this.javac = javac;
    this.descriptors = new Descriptors(javac);
  }

  Body of(ExecutableElement method) {
    TypeElement owner = Mirrors.owner(method);
    ClassNode type = classes.computeIfAbsent(javac.binaryName(owner), unused -> read(owner));
    String descriptor = descriptors.of(method);
    for (MethodNode code : type.methods) {
      if (method.getSimpleName().contentEquals(code.name) && code.desc.equals(descriptor)) {
        List<AbstractInsnNode> steps = List.of(code.instructions.toArray());
        return method.getKind() == ElementKind.CONSTRUCTOR
            ? constructor(owner, code, steps)
            : getter(steps);
      }
    }
    return Body.Kind.OTHER;
  }

  private static Body getter(List<AbstractInsnNode> all) {
    List<AbstractInsnNode> steps = all.stream().filter(step -> !isConversion(step)).toList();
    if (steps.size() == 2 && steps.get(0).getOpcode() <= Opcodes.LDC) {
      return Body.Kind.RETURNS_CONSTANT;
    }
    boolean loadsOneValue =
        steps.size() == 2 || (steps.size() == 3 && steps.get(0).getOpcode() == Opcodes.ALOAD);
    return loadsOneValue && steps.get(steps.size() - 2) instanceof FieldInsnNode field
        ? new Body.ReturnsField(field.name)
        : Body.Kind.OTHER;
  }

  /**
   * Returns whether {@code step} is a cast, boxing or unboxing, which source code need not spell
   * out.
   */
  private static boolean isConversion(AbstractInsnNode step) {
    return step.getOpcode() == Opcodes.CHECKCAST
        || (step.getOpcode() >= Opcodes.I2L && step.getOpcode() <= Opcodes.I2S)
        || (step instanceof MethodInsnNode call
            && call.owner.startsWith("java/lang/")
            && (call.name + call.desc)
                .matches("valueOf\\([ZBSCIJFD]\\).*|\\w+Value\\(\\)[ZBSCIJFD]"));
  }

  /** Expects {@code super()}, then three steps to store each component, then the return. */
  private static Body constructor(
      TypeElement record, MethodNode code, List<AbstractInsnNode> steps) {
    List<VariableElement> fields = Mirrors.instanceFields(record);
    if (steps.size() != 3 * fields.size() + 3) {
      return Body.Kind.OTHER;
    }
    Map<Integer, String> bySlot = new HashMap<>();
    Type[] parameters = Type.getArgumentTypes(code.desc);
    int slot = 1;
    for (int i = 0; i < parameters.length; i++) {
      bySlot.put(slot, fields.get(i).getSimpleName().toString());
      slot += parameters[i].getSize();
    }
    for (int i = 2; i < steps.size() - 1; i += 3) {
      if (!(steps.get(i + 1) instanceof VarInsnNode load
          && steps.get(i + 2) instanceof FieldInsnNode store
          && store.name.equals(bySlot.get(load.var)))) {
        return Body.Kind.OTHER;
      }
    }
    return Body.Kind.STORES_PARAMETERS;
  }

  private ClassNode read(TypeElement type) {
    ClassNode node = new ClassNode();
    if (javac.isFromJdk(type)) {
      return node;
    }
    String name = descriptors.internalName(type);
    javac
        .classFileInModuleOf(type, name)
        .or(() -> javac.classFile(StandardLocation.CLASS_PATH, name))
        .map(ClassBytes::reader)
        .ifPresent(reader -> reader.accept(node, ClassReader.SKIP_DEBUG | ClassReader.SKIP_FRAMES));
    Hooks.strip(node);
    return node;
  }
}
