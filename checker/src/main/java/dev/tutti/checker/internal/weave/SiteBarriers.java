package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.flow.Novelty;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** The barriers that an instruction needs for what it does itself, whatever code it calls. */
final class SiteBarriers {
  private final Program program;
  private final JdkBarriers jdk;
  private final Map<Site, List<Barrier>> known = new HashMap<>();

  SiteBarriers(Program program) {
    this.program = program;
    this.jdk = new JdkBarriers(program);
  }

  /** For a method reference, they are those of the call that it makes. */
  List<Barrier> at(Site site) {
    return known.computeIfAbsent(site, this::find);
  }

  private List<Barrier> find(Site site) {
    List<Barrier> barriers = new ArrayList<>();
    MethodRef used = site.used();
    if (used != null) {
      ofCall(site, used, barriers);
    } else if (site.instruction instanceof FieldInsnNode access) {
      FieldInfo field = program.field(access);
      if (field != null) {
        ofField(site, field, barriers);
      }
    } else if (site.opcode() == Opcodes.AASTORE) {
      if (!site.typesOf(0).stream()
          .allMatch(array -> array.isArray() && isValue(array.argument(0)))) {
        barriers.add(Barrier.store(0, 2));
      }
    } else if (site.instruction instanceof InvokeDynamicInsnNode dynamic) {
      if (dynamic.bsm.getOwner().endsWith("ObjectMethods")
          && site.method.owner.fields().stream().anyMatch(field -> field.isLink)) {
        barriers.add(Barrier.blind(site.method + " reads a record's @Link field"));
      }
    } else if (Novelty.allocates(site) && site.opcode() != Opcodes.NEW) {
      barriers.add(site.opcode() == Opcodes.MULTIANEWARRAY ? Barrier.madeRows() : Barrier.made());
    }
    if (site.lambda == null) {
      barriers.removeIf(barrier -> concernsOnlyNewObjects(site, barrier));
    }
    return List.copyOf(barriers);
  }

  private void ofField(Site site, FieldInfo field, List<Barrier> barriers) {
    boolean holdsObject = !isValue(field.type);
    if (field.isStatic()) {
      if (site.opcode() == Opcodes.PUTSTATIC && holdsObject) {
        barriers.add(Barrier.storeStatic(0));
      }
      return;
    }
    if (mayBeOfNode(field)
        && (field.isLink || !field.isFinal())
        && !site.origins(0).stream().allMatch(site::isThis)) {
      barriers.add(Barrier.through(0, ((FieldInsnNode) site.instruction).owner));
    }
    if (field.isLink) {
      barriers.add(Barrier.linkField(0));
    } else if (mayBeOfNode(field) && holdsObject && site.opcode() == Opcodes.GETFIELD) {
      barriers.add(Barrier.node(0));
    }
    if (site.opcode() == Opcodes.PUTFIELD && holdsObject) {
      barriers.add(Barrier.store(0, 1));
    }
  }

  private void ofCall(Site site, MethodRef call, List<Barrier> barriers) {
    MethodInfo own = call.owner().startsWith("[") ? null : program.resolve(call.owner(), call);
    if (call.isConstructor() && makesWhatMayChange(site, call)) {
      barriers.add(Barrier.made());
    }
    if (call.is(Names.WORLD, "nodes") || (call.hasReceiver() && Novelty.isNew(program, site))) {
      barriers.add(Barrier.made());
    } else if (!Novelty.collectsIntoNew(program, site, call)) {
      barriers.add(Barrier.blind(site.method + " collects into a collection that it was given"));
    } else if (own == null || (own.isAbstract() && jdk.isContainer(call.owner()))) {
      if (!call.owner().startsWith(Names.RUNTIME)) {
        barriers.addAll(jdk.of(call, site.method.toString()));
        ofFunctions(site, call, barriers);
      }
    } else if (own.isPrivate()
        && call.hasReceiver()
        && !call.isConstructor()
        && program.mayBeNode(call.owner())
        && !(site.operandCount() > 0 && site.origins(0).stream().allMatch(site::isThis))) {
      barriers.add(Barrier.through(0, call.owner()));
    }
  }

  /** A function that is called, or handed to the JDK, may be a library's. */
  private static void ofFunctions(Site site, MethodRef call, List<Barrier> barriers) {
    Type[] parameters = Type.getArgumentTypes(call.descriptor());
    int first = call.hasReceiver() ? 1 : 0;
    for (int i = call.isConstructor() ? 1 : 0; i < first + parameters.length; i++) {
      String type = i < first ? call.owner() : TypeRef.of(parameters[i - first]).name;
      if (JdkTypes.isFunctional(type)
          && !type.equals("java/util/Comparator")
          && !(site.lambda != null && call.isConstructor())
          && (site.lambda != null
              || !site.origins(i).stream()
                  .allMatch(def -> def instanceof Site made && made.lambda != null))) {
        barriers.add(Barrier.function(i));
      }
    }
  }

  /** Returns whether a method uses the fields of {@code this}, and a link does not override it. */
  boolean runsOnLinks(MethodInfo method) {
    if (method.isStatic()
        || method.isConstructor()
        || method.isPrivate()
        || method.isAbstract()
        || !program.mayBeNode(method.owner.name)) {
      return false;
    }
    boolean hidden =
        method.visibility() == 0 && method.owner.isPublic() && !method.marks.has("Handler");
    return (method.isFinal() || hidden) && method.sites().stream().anyMatch(this::usesStateOfThis);
  }

  private boolean usesStateOfThis(Site site) {
    if (site.operandCount() == 0 || site.origins(0).stream().noneMatch(site::isThis)) {
      return false;
    }
    FieldInfo field =
        site.instruction instanceof FieldInsnNode access ? program.field(access) : null;
    return field == null || !field.isFinal();
  }

  private boolean mayBeOfNode(FieldInfo field) {
    return program.isNode(field.owner.name)
        || program.subtypes(field.owner.name).stream().anyMatch(type -> program.isNode(type.name));
  }

  /** Nothing is learned from knowing that an object with only final fields is new. */
  private boolean makesWhatMayChange(Site site, MethodRef constructor) {
    if (JdkTypes.isInert(constructor.owner())
        || program.isSubtype(constructor.owner(), "java/lang/Throwable")
        || (site.lambda == null
            && !site.operand(0).stream().allMatch(SiteBarriers::leavesObject))) {
      return false;
    }
    for (String name : program.supertypes(constructor.owner())) {
      ClassInfo type = program.find(name);
      if (type == null
          ? jdk.isContainer(name) || name.equals(constructor.owner())
          : type.fields().stream().anyMatch(f -> !f.isStatic() && (!f.isFinal() || f.isLink))) {
        return true;
      }
    }
    return false;
  }

  private static boolean leavesObject(Def made) {
    return made instanceof Site site
        && site.opcode() == Opcodes.NEW
        && site.instruction.getNext().getOpcode() == Opcodes.DUP;
  }

  /** All of a new object is looked at, should it come to be held by a node. */
  private static boolean concernsOnlyNewObjects(Site site, Barrier barrier) {
    return !barrier.operands().isEmpty()
        && barrier.operands().get(0) >= 0
        && site.opcode() != Opcodes.PUTSTATIC
        && isNew(site, barrier.operands().get(0));
  }

  private static boolean isNew(Site site, int operand) {
    return site.origins(operand).stream()
        .allMatch(
            def ->
                def instanceof Site made
                    ? Novelty.allocates(made)
                    : site.method.isConstructor() && site.isThis(def));
  }

  boolean isValue(TypeRef type) {
    if (type.isArray()) {
      return false;
    }
    ClassInfo ours = type.isPrimitive() ? null : program.find(type.name);
    return ours == null ? type.isPrimitive() || JdkTypes.isInert(type.name) : ours.isEnum();
  }
}
