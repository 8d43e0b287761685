package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.OwnDelays;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.Set;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Edits the code that uses references to addressable nodes, where the object alone is not enough.
 */
public final class ReferenceUses {
  private static final String CALLEE = "callee";
  private static final String LINK = "link";
  private static final String NODE = "node";

  private final Program program;
  private final Weaving weaving;

  public ReferenceUses(Program program, Weaving weaving) {
    this.program = program;
    this.weaving = weaving;
  }

  /** Takes the calls that are events even if their receiver is the running node. */
  public void weave(Set<Site> linkCalls) {
    linkCalls.forEach(this::markAsLink);
    if (OwnDelays.areIn(program)) {
      program.methods().stream()
          .filter(method -> program.isOwn(method.owner))
          .flatMap(method -> method.sites().stream())
          .forEach(this::seeThroughLinks);
    }
  }

  private void markAsLink(Site site) {
    if (site.call != null && site.call.returnsStandIn()) {
      weaving.passOperand(site, 1, Hooks.REFERENCES, LINK);
    } else if (site.operandCount() > 0) {
      weaving.passOperand(site, 0, Hooks.REFERENCES, CALLEE);
    } else if (site.lambda != null && site.lambda.body.hasReceiver()) {
      weaving.edit(site, ReferenceUses::callThroughLambda);
    }
  }

  /**
   * A reference such as {@code Peer::ping} gets its receiver later, so it needs code of its own.
   */
  private static void callThroughLambda(ClassNode type, MethodNode maker, AbstractInsnNode site) {
    InvokeDynamicInsnNode reference = (InvokeDynamicInsnNode) site;
    Handle handler = (Handle) reference.bsmArgs[1];
    String descriptor = "(L" + handler.getOwner() + ";" + handler.getDesc().substring(1);
    String name = "lambda$" + maker.name.replaceAll("[<>]", "") + "$link" + type.methods.size();
    int access = Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_SYNTHETIC;
    MethodNode lambda = new MethodNode(access, name, descriptor, null, null);
    lambda.visitVarInsn(Opcodes.ALOAD, 0);
    lambda.instructions.add(Weaving.pass(Hooks.REFERENCES, CALLEE, handler.getOwner()));
    lambda.instructions.add(Weaving.loadArguments(handler.getDesc(), 1));
    lambda.visitMethodInsn(
        handler.isInterface() ? Opcodes.INVOKEINTERFACE : Opcodes.INVOKEVIRTUAL,
        handler.getOwner(),
        handler.getName(),
        handler.getDesc(),
        handler.isInterface());
    lambda.visitInsn(Opcodes.RETURN);
    type.methods.add(lambda);
    boolean inInterface = (type.access & Opcodes.ACC_INTERFACE) != 0;
    reference.bsmArgs[1] =
        new Handle(Opcodes.H_INVOKESTATIC, type.name, name, descriptor, inInterface);
  }

  /** A link with a delay of its own is another object than its node, which must not show. */
  private void seeThroughLinks(Site site) {
    if (site.opcode() == Opcodes.IF_ACMPEQ || site.opcode() == Opcodes.IF_ACMPNE) {
      if (mayBeNode(site, 0) && mayBeNode(site, 1)) {
        weaving.passOperand(site, 0, Hooks.REFERENCES, NODE);
        weaving.passOperand(site, 1, Hooks.REFERENCES, NODE);
      }
    } else if (site.instruction instanceof FieldInsnNode access
        && site.opcode() >= Opcodes.GETFIELD) {
      FieldInfo field = program.field(access);
      if (field != null && !field.isFinal() && mayBeNode(site, 0) && !isNeverLink(site)) {
        weaving.passOperand(site, 0, Hooks.REFERENCES, NODE);
      }
    } else if (site.call != null && site.call.name().equals("getClass") && mayBeNode(site, 0)) {
      weaving.passOperand(site, 0, Hooks.REFERENCES, NODE);
    }
  }

  private boolean mayBeNode(Site site, int operand) {
    return site.typesOf(operand).stream().anyMatch(type -> program.mayBeAddressable(type.name));
  }

  /** A link passes each call that it can override on to its node. */
  private static boolean isNeverLink(Site access) {
    MethodInfo method = access.method;
    return access.origins(0).stream().allMatch(access::isThis)
        && (method.isConstructor() || !(method.isFinal() || method.isPrivate()));
  }
}
