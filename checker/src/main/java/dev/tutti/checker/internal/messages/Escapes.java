package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.flow.Novelty;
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
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.FieldInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.Frame;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Follows one method's new objects and parameters, in the order of its code, until they escape. */
final class Escapes {
  private final Program program;
  private final Construction construction;
  private final MethodInfo method;
  private final Map<AbstractInsnNode, Site> sites = new HashMap<>();
  private final Frame<Held>[] frames;

  /** The groups that escape somewhere. */
  private final Set<Object> escaped = new HashSet<>();

  private final Set<Held> results = new HashSet<>();

  Escapes(Program program, Construction construction, MethodInfo method) {
    this.program = program;
    this.construction = construction;
    this.method = method;
    method.sites().forEach(site -> sites.put(site.instruction, site));
    Analyzer<Held> analyzer =
        new Analyzer<>(new HeldValues()) {
          @Override
          protected Frame<Held> newFrame(int locals, int stack) {
            return new State(locals, stack);
          }

          @Override
          protected Frame<Held> newFrame(Frame<? extends Held> other) {
            return new State(other.getLocals(), other.getMaxStackSize()).init(other);
          }
        };
    try {
      frames = analyzer.analyze(method.owner.name, method.code());
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException("The code of " + method + " is malformed", e);
    }
    method.sites().stream()
        .filter(site -> site.opcode() == Opcodes.ARETURN)
        .forEach(exit -> results.add(operand(exit, 0)));
  }

  Held operand(Site site, int index) {
    Frame<Held> frame = frames[method.code().instructions.indexOf(site.instruction)];
    return frame.getStack(frame.getStackSize() - site.operandCount() + index);
  }

  boolean passesTwice(Site call, int index) {
    Object group = operand(call, index).group();
    return IntStream.range(0, call.operandCount()).filter(i -> operand(call, i).isOf(group)).count()
        > 1;
  }

  boolean letsGo(int parameter) {
    return escaped.contains(parameter);
  }

  private final class State extends Frame<Held> {
    State(int locals, int stack) {
      super(locals, stack);
    }

    @Override
    public void execute(AbstractInsnNode step, Interpreter<Held> interpreter)
        throws AnalyzerException {
      Site site = sites.get(step);
      List<Held> operands = new ArrayList<>();
      for (int i = site == null ? 0 : site.operandCount(); i > 0; i--) {
        operands.add(getStack(getStackSize() - i));
      }

      super.execute(step, interpreter);
      if (site == null || step.getOpcode() == Opcodes.CHECKCAST) {
        return;
      }
      List<Held> leaving = new ArrayList<>();
      Held result = effect(site, operands, leaving);
      if (result.group() != null) {
        setStack(getStackSize() - 1, result);
      }
      leaving.forEach(this::escape);
    }

    /** Returns the instruction's result, and lists the operands that escape by it. */
    private Held effect(Site site, List<Held> operands, List<Held> leaving) {
      if (Novelty.allocates(site)) {
        return Held.exactly(site);
      } else if (site.call != null) {
        return call(site, site.call, operands, leaving);
      } else if (site.lambda != null && construction.runsAtOnce(site)) {
        Held result = call(site, site.lambda.body, operands, leaving);
        if (result.group() != site) {
          leaving.add(result);
        }
      } else if (site.opcode() == Opcodes.GETFIELD) {
        return read(site, operands.get(0));
      } else if (site.opcode() == Opcodes.PUTFIELD) {
        store(site, operands.get(0), operands.get(1), leaving);
      } else if (site.opcode() == Opcodes.AALOAD) {
        return isRowOfNewArray(site) ? operands.get(0) : Held.OTHER;
      } else if (site.opcode() == Opcodes.AASTORE) {
        leaving.add(operands.get(2));
      } else if (site.opcode() == Opcodes.PUTSTATIC
          || site.opcode() == Opcodes.ATHROW
          || site.opcode() == Opcodes.INVOKEDYNAMIC) {
        leaving.addAll(operands);
      }
      return Held.OTHER;
    }

    /** The rows of {@code new int[2][3]} are as new as the array, unless some are replaced. */
    private boolean isRowOfNewArray(Site load) {
      return sites.values().stream().noneMatch(site -> site.opcode() == Opcodes.AASTORE)
          && sites.values().stream().anyMatch(site -> site.opcode() == Opcodes.MULTIANEWARRAY)
          && load.origins(0).stream().allMatch(this::isNewGrid);
    }

    private boolean isNewGrid(Def array) {
      if (array instanceof Site read && read.opcode() == Opcodes.GETFIELD) {
        return program
            .assignments()
            .always(
                program.field((FieldInsnNode) read.instruction),
                each ->
                    each.store().method == method
                        && each.source() instanceof Site made
                        && made.opcode() == Opcodes.MULTIANEWARRAY);
      }
      return array instanceof Site made && made.opcode() == Opcodes.MULTIANEWARRAY;
    }

    private Held read(Site site, Held holder) {
      FieldInfo field = program.field((FieldInsnNode) site.instruction);
      if (field == null || JdkTypes.isInert(field.type.name) || program.isNode(field.type.name)) {
        return Held.OTHER;
      }
      return construction.isExclusive(field) ? holder : holder.vague();
    }

    private void store(Site site, Held holder, Held value, List<Held> leaving) {
      FieldInfo field = program.field((FieldInsnNode) site.instruction);
      if (field != null
          && !value.isExact()
          && !site.operand(1).isEmpty()
          && construction.isExclusive(field)) {
        // Others have the value, and reading the field must not take it for new.
        leaving.add(holder);
      }
      if (!holder.isExact() || (value.group() instanceof Integer && !value.isOf(holder.group()))) {
        leaving.add(value);
      } else if (value.group() != null) {
        replace(value.group(), held -> new Held(held.kind(), holder.group(), held.isExact()));
      }
    }

    private Held call(Site site, MethodRef call, List<Held> operands, List<Held> leaving) {
      MethodInfo named = program.resolve(call.owner(), call);
      if (named == null
          && !call.owner().startsWith(Names.RUNTIME)
          && call.owner().matches("(java/|\\[).*")) {
        return callJdk(site, call, operands, leaving);
      }
      boolean passesNothing = operands.stream().allMatch(value -> value.group() == null);
      if (passesNothing
          && program.find(TypeRef.of(Type.getReturnType(call.descriptor())).name) == null
          && !program.isJdkContainer(TypeRef.of(Type.getReturnType(call.descriptor())))) {
        return Held.OTHER;
      }
      Set<MethodInfo> targets = program.targets(call.owner(), call);
      // An interface's method may be a lambda, and a handler's call may be an event.
      if (targets.isEmpty()
          || program.mayRunLambda(call)
          || program.isHandler(call.owner(), call)) {
        leaving.addAll(operands);
        return Held.OTHER;
      }
      List<Held> possible = new ArrayList<>();
      for (MethodInfo target : targets) {
        Escapes callee = program.isSearched(target.owner) ? construction.of(target) : null;
        for (int i = 0; i < operands.size(); i++) {
          if (callee == null || callee.letsGo(i)) {
            leaving.add(operands.get(i));
          }
        }
        for (Held result : callee == null ? Set.of(Held.OTHER) : callee.results) {
          possible.add(asSeenByCaller(result, site, operands));
        }
      }
      Held result = possible.stream().reduce(Held::join).orElse(Held.OTHER);
      if (result.kind() == Held.Kind.MIXED) {
        leaving.addAll(possible);
      }
      return result;
    }

    private Held asSeenByCaller(Held result, Site call, List<Held> operands) {
      if (result.group() instanceof Integer parameter) {
        Held given = parameter < operands.size() ? operands.get(parameter) : Held.OTHER;
        return result.isExact() ? given : given.vague();
      }
      return result.isExact() ? Held.exactly(call) : Held.OTHER;
    }

    /** The JDK keeps what it takes as an element, and only reads or fills other arguments. */
    private Held callJdk(Site site, MethodRef call, List<Held> operands, List<Held> leaving) {
      if (JdkMethods.returnsFirstOperand(call)
          && !operands.isEmpty()
          && !call.descriptor().endsWith("V")) {
        return operands.get(0);
      }
      Type[] parameters = Type.getArgumentTypes(call.descriptor());
      int first = call.hasReceiver() ? 1 : 0;
      for (int i = first; i < operands.size(); i++) {
        if (!program.isJdkContainer(TypeRef.of(parameters[i - first]))
            && !call.is("java/lang/System", "arraycopy")) {
          leaving.add(operands.get(i));
        }
      }
      return Novelty.isNew(program, site) ? Held.exactly(site) : Held.OTHER;
    }

    private void escape(Held value) {
      if (value.group() != null) {
        escaped.add(value.group());
        replace(value.group(), held -> Held.OTHER);
      }
    }

    private void replace(Object group, UnaryOperator<Held> change) {
      for (int i = 0; i < getLocals() + getStackSize(); i++) {
        Held held = slot(this, i);
        if (held.isOf(group) && i < getLocals()) {
          setLocal(i, change.apply(held));
        } else if (held.isOf(group)) {
          setStack(i - getLocals(), change.apply(held));
        }
      }
    }

    /** A slot that may hold objects of two groups is followed no further, so both are given up. */
    @Override
    public boolean merge(Frame<? extends Held> arriving, Interpreter<Held> interpreter)
        throws AnalyzerException {
      List<Held> before = new ArrayList<>();
      Set<Object> lost = new HashSet<>();
      for (int i = 0; i < getLocals() + getStackSize(); i++) {
        before.add(slot(this, i));
        if (slot(this, i).join(slot(arriving, i)).kind() == Held.Kind.MIXED) {
          Stream.of(slot(this, i), slot(arriving, i))
              .flatMap(held -> Stream.ofNullable(held.group()))
              .forEach(lost::add);
        }
      }
      super.merge(arriving, interpreter);
      escaped.addAll(lost);
      lost.forEach(group -> replace(group, Held::vague));
      return IntStream.range(0, before.size()).anyMatch(i -> !before.get(i).equals(slot(this, i)));
    }
  }

  private static Held slot(Frame<? extends Held> frame, int index) {
    return index < frame.getLocals()
        ? frame.getLocal(index)
        : frame.getStack(index - frame.getLocals());
  }
}
