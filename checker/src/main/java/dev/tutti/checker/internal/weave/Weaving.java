package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/** The edits that class files need. {@link Hooks} must be able to take each one out again. */
public final class Weaving {
  /** A change at one instruction. */
  public interface Edit {
    void apply(ClassNode type, MethodNode method, AbstractInsnNode instruction);
  }

  private record Placed(String method, int ordinal, Edit edit) {}

  private record ClassEdits(boolean isWoven, List<Placed> placed, List<Consumer<ClassNode>> whole) {
    ClassEdits(boolean isWoven) {
      this(isWoven, new ArrayList<>(), new ArrayList<>());
    }
  }

  private static final int MAJOR_VERSION_AT = 6;

  private final Map<String, ClassEdits> byClass = new TreeMap<>();

  /** Kept apart, since a class runs without them, if more slowly. */
  private final Map<String, ClassEdits> barriers = new TreeMap<>();

  /** Returns the internal names of the classes that need edits, and have had none. */
  public List<String> missing() {
    return byClass.entrySet().stream()
        .filter(entry -> !entry.getValue().isWoven())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** Returns those, and the classes that are to get barriers. */
  public Set<String> pending() {
    Set<String> pending = new TreeSet<>(barriers.keySet());
    pending.addAll(missing());
    return pending;
  }

  public boolean addsBarriersTo(String name) {
    return barriers.containsKey(name);
  }

  /** Returns the class file with its edits. It must be the one that was checked. */
  public byte[] apply(String name, byte[] classFile) {
    ClassEdits edits = new ClassEdits(false);
    for (ClassEdits more : Arrays.asList(byClass.get(name), barriers.get(name))) {
      if (more != null && !more.isWoven()) {
        edits.placed().addAll(more.placed());
        edits.whole().addAll(more.whole());
      }
    }
    ClassNode type = new ClassNode();
    ClassBytes.reader(classFile).accept(type, 0);
    // Each edit moves the instructions after it, so all are found first.
    List<Runnable> found = new ArrayList<>();
    for (MethodNode method : type.methods) {
      List<AbstractInsnNode> code =
          Stream.of(method.instructions.toArray()).filter(step -> step.getOpcode() >= 0).toList();
      for (Placed placed : edits.placed()) {
        if (placed.method().equals(method.name + method.desc)) {
          found.add(() -> placed.edit().apply(type, method, code.get(placed.ordinal())));
        }
      }
    }
    found.forEach(Runnable::run);
    edits.whole().forEach(edit -> edit.accept(type));
    if (byClass.containsKey(name)) {
      type.visitAnnotation(Hooks.WOVEN, true);
    }
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    type.accept(writer);
    byte[] woven = writer.toByteArray();
    System.arraycopy(classFile, MAJOR_VERSION_AT, woven, MAJOR_VERSION_AT, Short.BYTES);
    return woven;
  }

  public void edit(ClassInfo type, Consumer<ClassNode> edit) {
    editsOf(type).whole().add(edit);
  }

  public void edit(Site site, Edit edit) {
    editsOf(site.method.owner)
        .placed()
        .add(new Placed(site.method.name + site.method.descriptor, site.ordinal(), edit));
  }

  void addBarriers(ClassInfo type, Consumer<ClassNode> edit) {
    barriers.computeIfAbsent(type.name, unused -> new ClassEdits(false)).whole().add(edit);
  }

  void addBarriers(Site site, Edit edit) {
    barriers
        .computeIfAbsent(site.method.owner.name, unused -> new ClassEdits(false))
        .placed()
        .add(new Placed(site.method.name + site.method.descriptor, site.ordinal(), edit));
  }

  /** Passes one operand of an instruction through a static method, and goes on with its result. */
  public void passOperand(Site site, int operand, String owner, String hook) {
    edit(
        site,
        (type, method, instruction) -> {
          String cast = operandsOf(instruction).get(operand).getInternalName();
          method.instructions.insertBefore(
              instruction, onOperand(method, instruction, operand, pass(owner, hook, cast)));
        });
  }

  /** Returns code that runs {@code change} with one operand of an instruction on top. */
  static InsnList onOperand(
      MethodNode method, AbstractInsnNode instruction, int operand, InsnList change) {
    List<Type> operands = operandsOf(instruction);
    InsnList code = new InsnList();
    InsnList reload = new InsnList();
    // The locals beyond the method's own are free between any two instructions.
    for (int i = operands.size() - 1, local = method.maxLocals; i > operand; i--) {
      code.add(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ISTORE), local));
      reload.insert(new VarInsnNode(operands.get(i).getOpcode(Opcodes.ILOAD), local));
      local += operands.get(i).getSize();
    }
    code.add(change);
    code.add(reload);
    return code;
  }

  static InsnList pass(String owner, String hook, String type) {
    InsnList code = new InsnList();
    code.add(new MethodInsnNode(Opcodes.INVOKESTATIC, owner, hook, Hooks.PASSES_OPERAND));
    code.add(new TypeInsnNode(Opcodes.CHECKCAST, type));
    return code;
  }

  /** Loads a method's declared parameters, which begin at {@code local}. */
  static InsnList loadArguments(String descriptor, int local) {
    InsnList code = new InsnList();
    int next = local;
    for (Type argument : Type.getArgumentTypes(descriptor)) {
      code.add(new VarInsnNode(argument.getOpcode(Opcodes.ILOAD), next));
      next += argument.getSize();
    }
    return code;
  }

  static List<Type> operandsOf(AbstractInsnNode instruction) {
    List<Type> operands = new ArrayList<>();
    if (instruction instanceof MethodInsnNode call) {
      if (call.getOpcode() != Opcodes.INVOKESTATIC) {
        operands.add(Type.getObjectType(call.owner));
      }
      operands.addAll(List.of(Type.getArgumentTypes(call.desc)));
    } else if (instruction instanceof InvokeDynamicInsnNode call) {
      operands.addAll(List.of(Type.getArgumentTypes(call.desc)));
    } else if (instruction instanceof FieldInsnNode access) {
      if (access.getOpcode() >= Opcodes.GETFIELD) {
        operands.add(Type.getObjectType(access.owner));
      }
      if (access.getOpcode() == Opcodes.PUTFIELD || access.getOpcode() == Opcodes.PUTSTATIC) {
        operands.add(Type.getType(access.desc));
      }
    } else if (instruction.getOpcode() == Opcodes.AASTORE) {
      Type object = Type.getObjectType(Names.OBJECT);
      Collections.addAll(operands, object, Type.INT_TYPE, object);
    } else if (instruction.getOpcode() == Opcodes.IF_ACMPEQ
        || instruction.getOpcode() == Opcodes.IF_ACMPNE) {
      operands.addAll(Collections.nCopies(2, Type.getObjectType(Names.OBJECT)));
    }
    return operands;
  }

  private ClassEdits editsOf(ClassInfo type) {
    return byClass.computeIfAbsent(type.name, unused -> new ClassEdits(type.isWoven()));
  }
}
