package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;

/** Tells the uses of a value that keep no reference to it, or to the containers in its fields. */
final class Borrows {
  private static final Pattern GIVES_AN_ELEMENT =
      Pattern.compile(
          "(get|remove|poll|peek)(First|Last)?|getOrDefault|put(IfAbsent)?|set|pop|element|next"
              + "|first|last|merge|compute\\w*|toString|toArray|clone");

  private static final Pattern READS_ITS_ARGUMENT =
      Pattern.compile(
          "java/util/\\w*(List|Set|Map|Deque|Collection)\\.(<init>|copyOf|equals|\\w+All)"
              + "|java/util/Arrays\\.(copyOf\\w*|equals|hashCode|sort|toString)"
              + "|java/util/Collections\\.(max|min|reverse|shuffle|sort)|java/lang/System\\.arraycopy");

  /** All that one method does with a value, and with what it takes out of it. */
  private static final class Trail {
    final List<Uses.Use> uses = new ArrayList<>();

    /** The uses by which the value may be kept. */
    final List<Uses.Use> keeping = new ArrayList<>();
  }

  private enum Effect {
    BORROWS,
    /** The result is the value, or a part of it. */
    PASSES_ON,
    KEEPS
  }

  private final Program program;
  private final Uses uses;
  private final Predicate<TypeRef> isShared;
  private final Predicate<Site> isEvent;
  private final Map<List<?>, Effect> byParameter = new HashMap<>();
  private final Map<MethodInfo, Successors> successors = new HashMap<>();

  Borrows(Program program, Uses uses, Predicate<TypeRef> isShared, Predicate<Site> isEvent) {
    this.program = program;
    this.uses = uses;
    this.isShared = isShared;
    this.isEvent = isEvent;
  }

  /** Returns whether nothing can have kept a value before this use, and none comes after it. */
  boolean endsAt(Site site, int operand, Def value) {
    Successors order = successors.computeIfAbsent(site.method, Successors::new);
    Trail trail = follow(site.method, value);
    Predicate<Uses.Use> isThis = use -> use.site() == site && use.operand() == operand;
    if (trail.uses.stream().anyMatch(use -> use.site() == site && !isThis.test(use))) {
      return false;
    } else if (value instanceof Site made && order.staysOnTheStack(made, site)) {
      // Each turn of a loop has an object of its own.
      return trail.keeping.stream().allMatch(isThis)
          && trail.uses.stream().allMatch(use -> use.site().ordinal() <= site.ordinal());
    }
    return trail.uses.stream().noneMatch(use -> order.leads(site, use.site()))
        && trail.keeping.stream().noneMatch(use -> order.leads(use.site(), site));
  }

  /** Returns whether nothing keeps the result of an instruction, in this method or its callers. */
  boolean isOnlyBorrowed(Site value) {
    return isOnlyBorrowed(value, new HashSet<>());
  }

  private boolean isOnlyBorrowed(Site value, Set<MethodInfo> returning) {
    List<Uses.Use> keeping = follow(value.method, value).keeping;
    if (!keeping.stream().allMatch(use -> use.site().opcode() == Opcodes.ARETURN)) {
      return false;
    }
    return keeping.isEmpty()
        || !returning.add(value.method)
        || (!program.mayBeCalledByJdk(value.method)
            && program.assignments().usesOf(value.method).stream()
                .allMatch(call -> call.lambda == null && isOnlyBorrowed(call, returning)));
  }

  private Trail follow(MethodInfo method, Def value) {
    Trail trail = new Trail();
    Set<Def> seen = new HashSet<>(Set.of(value));
    for (ArrayDeque<Def> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
      for (Uses.Use use : uses.of(method, open.remove())) {
        trail.uses.add(use);
        Effect effect = effectOf(use.site(), use.operand());
        if (effect == Effect.KEEPS) {
          trail.keeping.add(use);
        } else if (effect == Effect.PASSES_ON && seen.add(use.site())) {
          open.add(use.site());
        }
      }
    }
    return trail;
  }

  private Effect effectOf(Site site, int operand) {
    int opcode = site.opcode();
    if (site.call != null) {
      return effectOfCall(site, site.call, operand);
    } else if (opcode == Opcodes.GETFIELD) {
      FieldInfo field = program.field((FieldInsnNode) site.instruction);
      return field != null && isShared.test(field.type) ? Effect.BORROWS : Effect.PASSES_ON;
    } else if (opcode == Opcodes.CHECKCAST) {
      return Effect.PASSES_ON;
    } else if (site.instruction instanceof InvokeDynamicInsnNode) {
      return Effect.KEEPS;
    }
    boolean isStored =
        opcode == Opcodes.PUTSTATIC
            || opcode == Opcodes.ARETURN
            || opcode == Opcodes.ATHROW
            || (operand > 0 && (opcode == Opcodes.PUTFIELD || opcode == Opcodes.AASTORE));
    return isStored ? Effect.KEEPS : Effect.BORROWS;
  }

  private Effect effectOfCall(Site site, MethodRef call, int operand) {
    if (call.owner().startsWith("[") || program.resolve(call.owner(), call) == null) {
      return effectOfJdk(call, operand);
    } else if (program.isHandler(call.owner(), call)) {
      // An event takes a copy, unless this is the last use.
      return operand > 0 && isEvent.test(site) ? Effect.BORROWS : Effect.KEEPS;
    }
    Set<MethodInfo> targets = program.targets(call.owner(), call);
    Effect effect = targets.isEmpty() || program.mayRunLambda(call) ? Effect.KEEPS : Effect.BORROWS;
    for (MethodInfo target : targets) {
      Effect other = effectOn(target, operand);
      effect = other.compareTo(effect) > 0 ? other : effect;
    }
    return effect;
  }

  private Effect effectOn(MethodInfo method, int parameter) {
    List<?> key = List.of(method, parameter);
    Effect known = byParameter.putIfAbsent(key, Effect.KEEPS);
    if (known != null) {
      return known;
    }
    List<Uses.Use> keeping = follow(method, new Def.Parameter(parameter)).keeping;
    Effect effect = Effect.KEEPS;
    if (program.isSearched(method.owner)
        && method.code().instructions.size() > 0
        && keeping.stream().allMatch(use -> use.site().opcode() == Opcodes.ARETURN)) {
      effect = keeping.isEmpty() ? Effect.BORROWS : Effect.PASSES_ON;
    }
    byParameter.put(key, effect);
    return effect;
  }

  /** The containers hold only what is shared, so an element may go anywhere. */
  private static Effect effectOfJdk(MethodRef call, int operand) {
    String name = call.owner() + "." + call.name();
    if (operand > 0 || !call.hasReceiver()) {
      boolean isFilled = operand == 0 && name.equals("java/util/Arrays.fill");
      return isFilled || READS_ITS_ARGUMENT.matcher(name).matches() ? Effect.BORROWS : Effect.KEEPS;
    } else if (!name.matches(
        "(java/util/(?!function/)|\\[).*|java/lang/(Object|Record)\\.<init>")) {
      return Effect.KEEPS;
    }
    return Type.getReturnType(call.descriptor()).getSort() < Type.ARRAY
            || GIVES_AN_ELEMENT.matcher(call.name()).matches()
        ? Effect.BORROWS
        : call.name().equals("iterator") ? Effect.PASSES_ON : Effect.KEEPS;
  }
}
