package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.Finding;
import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FrameNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.InsnNode;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LabelNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.TypeInsnNode;
import org.objectweb.asm.tree.VarInsnNode;

/**
 * Completes the node classes that have a delay. A reference to such a node is the node itself, so
 * its handlers must turn a call from another node into an event, and its hash code must not be an
 * address in memory.
 */
public final class AddressableNodes {
  private static final String ADDRESS = "L" + Hooks.INTERNAL + "value/Address;";
  private static final String ADDRESSABLE = "L" + Hooks.ADDRESSABLE + ";";
  private static final MethodRef HASH_CODE = MethodRef.virtual(Names.OBJECT, "hashCode", "()I");
  private static final MethodRef EQUALS =
      MethodRef.virtual(Names.OBJECT, "equals", "(Ljava/lang/Object;)Z");

  private final Program program;
  private final Weaving weaving;

  public AddressableNodes(Program program, Weaving weaving) {
    this.program = program;
    this.weaving = weaving;
  }

  public void weave(Set<MethodInfo> handlerCode, Consumer<Finding> faults) {
    for (ClassInfo type : program.addressable(Names.OBJECT)) {
      for (MethodInfo method : type.methods()) {
        // A sender would take its target's monitor, and two that send to each other would hang.
        if (!method.isStatic() && handlerCode.contains(method)) {
          weaving.edit(type, node -> find(node, method).access &= ~Opcodes.ACC_SYNCHRONIZED);
        }
      }
      boolean isFirst =
          program.supertypes(type.name).stream().filter(program::isAddressable).count() == 1;
      weaving.edit(type, isFirst ? node -> addAddress(type, node) : AddressableNodes::acceptLinks);
      for (MethodInfo handler : handlersOf(type)) {
        if (handler.owner == type) {
          linkClassFor(type, handler)
              .ifPresent(link -> weaving.edit(type, node -> divert(find(node, handler), link)));
        } else if (!program.isAddressable(handler.owner.name)) {
          inherit(type, handler, faults);
        }
      }
    }
  }

  /** Returns the code that each of a class's handlers runs. */
  private List<MethodInfo> handlersOf(ClassInfo type) {
    return program.supertypes(type.name).stream()
        .flatMap(name -> Stream.ofNullable(program.find(name)))
        .flatMap(owner -> owner.methods().stream())
        .filter(method -> !method.isAbstract() && !method.isStatic() && !method.isPrivate())
        .filter(method -> !method.isConstructor() && program.isHandler(type.name, method.ref()))
        .filter(method -> program.resolve(type.name, method.ref()) == method)
        .toList();
  }

  /** A local class is served by its superclass's links, which may know only a bridge. */
  private Optional<String> linkClassFor(ClassInfo type, MethodInfo handler) {
    return program.supertypes(type.name).stream()
        .flatMap(name -> Stream.ofNullable(program.find(name)))
        .filter(each -> !each.isInterface() && program.links().existFor(each))
        .findFirst()
        .map(each -> each.name)
        .filter(name -> program.resolve(name, handler.ref()) != null);
  }

  /** The class that has the code may be compiled again alone, so the prologue goes here. */
  private void inherit(ClassInfo type, MethodInfo handler, Consumer<Finding> faults) {
    if (handler.visibility() == 0 && !packageOf(type).equals(packageOf(handler.owner))) {
      faults.accept(
          new Finding(
              Tag.BAD_NODE,
              true,
              new Finding.Location(type.name, type.sourceFile(), 0, "", ""),
              Tag.BAD_NODE.message(
                  type
                      + " has a delay, and inherits the handler "
                      + handler
                      + " from another package, where it is hidden",
                  "Make that handler protected or public, or put the delay on " + handler.owner)));
      return;
    }
    linkClassFor(type, handler)
        .ifPresent(link -> weaving.edit(type, node -> divert(override(node, handler), link)));
  }

  private MethodNode override(ClassNode node, MethodInfo handler) {
    MethodNode method = addMethod(node, handler.visibility(), handler.name, handler.descriptor);
    // A default method that the superclass lacks is called through an interface of this class.
    String owner =
        Stream.concat(Stream.of(node.superName), node.interfaces.stream())
            .filter(direct -> program.resolve(direct, handler.ref()) == handler)
            .findFirst()
            .orElseThrow();
    method.visitVarInsn(Opcodes.ALOAD, 0);
    method.instructions.add(Weaving.loadArguments(handler.descriptor, 1));
    method.visitMethodInsn(
        Opcodes.INVOKESPECIAL,
        owner,
        handler.name,
        handler.descriptor,
        !owner.equals(node.superName));
    method.visitInsn(Opcodes.RETURN);
    return method;
  }

  private static void divert(MethodNode handler, String linkClass) {
    LabelNode here = new LabelNode();
    InsnList code = new InsnList();
    code.add(new VarInsnNode(Opcodes.ALOAD, 0));
    code.add(hook(Hooks.DIVERT, "(" + ADDRESSABLE + ")Ljava/lang/Object;"));
    code.add(new InsnNode(Opcodes.DUP));
    code.add(new JumpInsnNode(Opcodes.IFNULL, here));
    code.add(new TypeInsnNode(Opcodes.CHECKCAST, linkClass));
    code.add(Weaving.loadArguments(handler.desc, 1));
    code.add(new MethodInsnNode(Opcodes.INVOKEVIRTUAL, linkClass, handler.name, handler.desc));
    code.add(new InsnNode(Opcodes.RETURN));
    code.add(here);
    code.add(new FrameNode(Opcodes.F_SAME1, 0, null, 1, new Object[] {Names.OBJECT}));
    code.add(new InsnNode(Opcodes.POP));
    handler.instructions.insert(code);
  }

  private void addAddress(ClassInfo type, ClassNode node) {
    acceptLinks(node);
    node.interfaces.add(Hooks.ADDRESSABLE);
    addProperty(node, "Address", Type.getType(ADDRESS));
    addProperty(node, "Hash", Type.INT_TYPE);
    if (lacks(type, HASH_CODE)) {
      MethodNode method =
          addMethod(node, Opcodes.ACC_PUBLIC, HASH_CODE.name(), HASH_CODE.descriptor());
      method.visitVarInsn(Opcodes.ALOAD, 0);
      method.instructions.add(hook("hash", "(" + ADDRESSABLE + ")I"));
      method.visitInsn(Opcodes.IRETURN);
    }
    if (lacks(type, EQUALS)) {
      MethodNode method = addMethod(node, Opcodes.ACC_PUBLIC, EQUALS.name(), EQUALS.descriptor());
      method.visitVarInsn(Opcodes.ALOAD, 0);
      method.visitVarInsn(Opcodes.ALOAD, 1);
      method.instructions.add(hook("same", "(" + ADDRESSABLE + "Ljava/lang/Object;)Z"));
      method.visitInsn(Opcodes.IRETURN);
    }
  }

  /** Lets a class's own {@code equals} take a link for its node, whose class is another. */
  private static void acceptLinks(ClassNode node) {
    for (MethodNode method : node.methods) {
      if (method.name.equals(EQUALS.name())
          && method.desc.equals(EQUALS.descriptor())
          && method.instructions.size() > 0) {
        InsnList code = new InsnList();
        code.add(new VarInsnNode(Opcodes.ALOAD, 1));
        code.add(Weaving.pass(Hooks.REFERENCES, "node", Names.OBJECT));
        code.add(new VarInsnNode(Opcodes.ASTORE, 1));
        method.instructions.insert(code);
      }
    }
  }

  private boolean lacks(ClassInfo type, MethodRef method) {
    MethodInfo own = program.resolve(type.name, method);
    return (own == null || own.owner.isInterface())
        && !program.jdkDeclares(type.name, method.name(), false);
  }

  private static void addProperty(ClassNode node, String name, Type type) {
    String field = Hooks.FIELD_PREFIX + name;
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_TRANSIENT | Opcodes.ACC_SYNTHETIC;
    node.visitField(access, field, type.getDescriptor(), null, null);

    MethodNode getter = addMethod(node, Opcodes.ACC_PUBLIC, "tutti" + name, "()" + type);
    getter.visitVarInsn(Opcodes.ALOAD, 0);
    getter.visitFieldInsn(Opcodes.GETFIELD, node.name, field, type.getDescriptor());
    getter.visitInsn(type.getOpcode(Opcodes.IRETURN));

    MethodNode setter = addMethod(node, Opcodes.ACC_PUBLIC, "tutti" + name, "(" + type + ")V");
    setter.visitVarInsn(Opcodes.ALOAD, 0);
    setter.visitVarInsn(type.getOpcode(Opcodes.ILOAD), 1);
    setter.visitFieldInsn(Opcodes.PUTFIELD, node.name, field, type.getDescriptor());
    setter.visitInsn(Opcodes.RETURN);
  }

  /** The method is synthetic, so that javac sees the class as it was written. */
  private static MethodNode addMethod(ClassNode node, int access, String name, String descriptor) {
    MethodNode method =
        new MethodNode(access | Opcodes.ACC_SYNTHETIC, name, descriptor, null, null);
    method.visitAnnotation(Hooks.WOVEN, true);
    node.methods.add(method);
    return method;
  }

  private static MethodInsnNode hook(String name, String descriptor) {
    return new MethodInsnNode(Opcodes.INVOKESTATIC, Hooks.REFERENCES, name, descriptor);
  }

  private static MethodNode find(ClassNode node, MethodInfo method) {
    return node.methods.stream()
        .filter(each -> each.name.equals(method.name) && each.desc.equals(method.descriptor))
        .findFirst()
        .orElseThrow();
  }

  private static String packageOf(ClassInfo type) {
    return type.name.substring(0, type.name.lastIndexOf('/') + 1);
  }
}
