package dev.tutti.checker.internal.program;

import dev.tutti.checker.internal.Finding;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.MethodInsnNode;

/** One instruction, with the definitions that may reach each of its operands. */
public final class Site implements Def {
  public final MethodInfo method;
  public final AbstractInsnNode instruction;
  public final int line;

  /** What it calls, if it is a call. */
  public final @Nullable MethodRef call;

  /** What it makes, if it is a lambda or a method reference. */
  public final @Nullable Lambda lambda;

  List<List<Def>> operands = List.of();

  Site(MethodInfo method, AbstractInsnNode instruction, int line) {
    this.method = method;
    this.instruction = instruction;
    this.line = line;
    this.call = instruction instanceof MethodInsnNode invoke ? MethodRef.of(invoke) : null;
    this.lambda = Lambda.madeBy(this, method.owner, instruction);
  }

  public int opcode() {
    return instruction.getOpcode();
  }

  public int operandCount() {
    return operands.size();
  }

  /** Returns no definitions for a primitive or a constant. */
  public List<Def> operand(int index) {
    return operands.get(index);
  }

  /** Returns where an operand comes from, looking through casts. */
  public List<Def> origins(int index) {
    Set<Def> found = new LinkedHashSet<>(operand(index));
    List<Def> origins = new ArrayList<>();
    for (ArrayDeque<Def> open = new ArrayDeque<>(found); !open.isEmpty(); ) {
      Def def = open.remove();
      if (def instanceof Site cast && cast.opcode() == Opcodes.CHECKCAST) {
        cast.operand(0).stream().filter(found::add).forEach(open::add);
      } else {
        origins.add(def);
      }
    }
    return origins;
  }

  /** Returns whether it is a call on what {@code Sim.after} or {@code Sim.at} returned. */
  public boolean isOnStandIn() {
    return call != null
        && call.hasReceiver()
        && origins(0).stream()
            .allMatch(
                def -> def instanceof Site made && made.call != null && made.call.returnsStandIn());
  }

  public boolean calls(String owner, String name) {
    return call != null && call.is(owner, name);
  }

  /** Returns the types that the code gives an operand. An array's element has its array's. */
  public List<TypeRef> typesOf(int index) {
    List<TypeRef> types = new ArrayList<>();
    for (Def def : operand(index)) {
      if (def instanceof Site load && load.opcode() == Opcodes.AALOAD) {
        load.operand(0).forEach(array -> types.add(method.typeOf(array).argument(0)));
      } else {
        types.add(method.typeOf(def));
      }
    }
    return types;
  }

  /** Returns the method that it calls, or that its lambda or method reference runs. */
  public @Nullable MethodRef used() {
    return lambda != null ? lambda.body : call;
  }

  /** Returns how many instructions of its method come before it. */
  public int ordinal() {
    int count = 0;
    for (AbstractInsnNode at = instruction.getPrevious(); at != null; at = at.getPrevious()) {
      count += at.getOpcode() >= 0 ? 1 : 0;
    }
    return count;
  }

  /** Returns a name for it, without spaces, that holds while its class is unchanged. */
  public String key() {
    return method.owner.name + "#" + method.name + ":" + line + ":" + ordinal();
  }

  public boolean isThis(Def def) {
    return !method.isStatic() && def instanceof Def.Parameter parameter && parameter.index() == 0;
  }

  public Finding.Location location() {
    String name = instruction instanceof FieldInsnNode field ? field.name : "";
    MethodRef named = lambda != null ? lambda.body : call;
    if (named != null) {
      name = named.isConstructor() ? Names.simple(named.owner()) : named.name();
    }
    return new Finding.Location(
        method.owner.name, method.owner.sourceFile(), line, method.sourceName(), name);
  }
}
