package dev.tutti.runtime.internal.safety;

import dev.tutti.checker.internal.ClassBytes;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.value.LoadedClasses;
import java.lang.StackWalker.StackFrame;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.LineNumberNode;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.SourceInterpreter;
import org.objectweb.asm.tree.analysis.SourceValue;

/**
 * A time that no long holds has a stand-in, which is right as a delay and wrong in arithmetic. This
 * reads the code that asked for one, to see what becomes of it there.
 */
public final class FarUses {
  private enum Use {
    /** As a delay or an event's time, or in a comparison. */
    SOUND,
    RETURNED,
    /** Stored or passed on, out of sight. */
    UNKNOWN,
    ARITHMETIC
  }

  private record Call(String method, String descriptor, int line, String callee) {}

  private static final Pattern TAKES_A_DELAY =
      Pattern.compile(
          "dev/tutti/runtime/(Sim\\.(after|schedule)|Alarm\\.set|World\\.(every|link|setDelay))");
  private static final Pattern TAKES_A_TIME = Pattern.compile("dev/tutti/runtime/(Sim|World)\\.at");
  private static final Pattern CHOOSES = Pattern.compile("java/lang/(Math|Long)\\.(min|max)");

  private static final Set<String> WARNED = ConcurrentHashMap.newKeySet();
  private static final ClassValue<Map<Call, Set<Use>>> KNOWN =
      new ClassValue<>() {
        @Override
        protected Map<Call, Set<Use>> computeValue(Class<?> type) {
          return new ConcurrentHashMap<>();
        }
      };

  private FarUses() {}

  /**
   * Checks the call of {@link Time} that is under way, and warns once where it cannot tell.
   *
   * @throws ArithmeticException with {@code overflow} and advice, if the time serves as no delay
   */
  public static void check(String overflow) {
    StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
        .walk(
            frames -> {
              check(
                  frames.dropWhile(at -> at.getDeclaringClass() != Time.class).iterator(),
                  overflow);
              return null;
            });
  }

  private static void check(Iterator<StackFrame> frames, String overflow) {
    StackFrame callee = frames.next();
    while (frames.hasNext()) {
      StackFrame caller = frames.next();
      Set<Use> uses =
          caller.getDeclaringClass() == Time.class ? Set.of(Use.RETURNED) : usesIn(caller, callee);
      if (uses.isEmpty() || uses.contains(Use.ARITHMETIC)) {
        throw new ArithmeticException(
            overflow
                + ". Such a time can be the delay of a timer, but no part of a calculation. For"
                + " that, give the model a coarser tick, as with @Model(resolution = \"1ms\").");
      }
      if (uses.contains(Use.UNKNOWN)) {
        String place = caller.toStackTraceElement().toString();
        if (WARNED.add(place)) {
          System.err.println(
              ("warning: %s, at %s. It is right as the delay of a timer, but any calculation with it, or comparison with another such time,"
                      + " is wrong. Pass it straight to the timer, or give the model a coarser tick,"
                      + " as with @Model(resolution = \"1ms\").")
                  .formatted(overflow, place));
        }
      }
      if (!uses.contains(Use.RETURNED)) {
        return;
      }
      callee = caller;
    }
  }

  private static Set<Use> usesIn(StackFrame caller, StackFrame callee) {
    Class<?> type = caller.getDeclaringClass();
    Call call =
        new Call(
            caller.getMethodName(),
            caller.getDescriptor(),
            caller.getLineNumber(),
            callee.getMethodName());
    return KNOWN.get(type).computeIfAbsent(call, unused -> read(type, call));
  }

  private static Set<Use> read(Class<?> type, Call call) {
    byte[] bytes = new LoadedClasses(List.of(type)).read(LoadedClasses.internalName(type));
    if (bytes == null) {
      return Set.of(Use.UNKNOWN);
    }
    ClassNode owner = new ClassNode();
    ClassBytes.reader(bytes).accept(owner, 0);
    for (MethodNode method : owner.methods) {
      if (method.name.equals(call.method()) && method.desc.equals(call.descriptor())) {
        Flow flow = new Flow(sitesOf(method, call));
        try {
          new Analyzer<>(flow).analyze(owner.name, method);
        } catch (AnalyzerException e) {
          break;
        }
        // There is no site if the call came through a lambda or a method reference.
        return flow.sites.isEmpty() ? Set.of(Use.UNKNOWN) : flow.uses;
      }
    }
    return Set.of(Use.UNKNOWN);
  }

  private static Set<AbstractInsnNode> sitesOf(MethodNode method, Call call) {
    Set<AbstractInsnNode> sites = new HashSet<>();
    int line = call.line();
    for (AbstractInsnNode instruction : method.instructions) {
      if (instruction instanceof LineNumberNode number) {
        line = number.line;
      } else if (line == call.line()
          && instruction instanceof MethodInsnNode invoked
          && invoked.name.equals(call.callee())) {
        sites.add(instruction);
      }
    }
    return sites;
  }

  /** Follows the results of some calls through one method. */
  private static final class Flow extends SourceInterpreter {
    final Set<AbstractInsnNode> sites;
    final Set<Use> uses = EnumSet.noneOf(Use.class);

    /** Additions to the time, which wrap. {@code Sim.at} knows one whose other part is now. */
    private final Set<AbstractInsnNode> sums = new HashSet<>();

    Flow(Set<AbstractInsnNode> sites) {
      super(Opcodes.ASM9);
      this.sites = sites;
    }

    @Override
    public SourceValue copyOperation(AbstractInsnNode instruction, SourceValue value) {
      return value;
    }

    @Override
    public SourceValue unaryOperation(AbstractInsnNode instruction, SourceValue value) {
      int opcode = instruction.getOpcode();
      use(
          value,
          opcode == Opcodes.LRETURN
              ? Use.RETURNED
              : opcode == Opcodes.PUTSTATIC ? Use.UNKNOWN : Use.ARITHMETIC);
      return super.unaryOperation(instruction, value);
    }

    @Override
    public SourceValue binaryOperation(
        AbstractInsnNode instruction, SourceValue first, SourceValue second) {
      int opcode = instruction.getOpcode();
      if (opcode == Opcodes.LADD
          && isFar(first) != isFar(second)
          && !isSum(first)
          && !isSum(second)) {
        sums.add(instruction);
      } else {
        Use use =
            opcode == Opcodes.LCMP
                ? (mayBeFar(first) && mayBeFar(second) ? Use.UNKNOWN : Use.SOUND)
                : opcode == Opcodes.PUTFIELD ? Use.UNKNOWN : Use.ARITHMETIC;
        use(first, use);
        use(second, use);
      }
      return super.binaryOperation(instruction, first, second);
    }

    @Override
    public SourceValue ternaryOperation(
        AbstractInsnNode instruction, SourceValue array, SourceValue index, SourceValue value) {
      use(value, Use.UNKNOWN);
      return super.ternaryOperation(instruction, array, index, value);
    }

    @Override
    public SourceValue naryOperation(
        AbstractInsnNode instruction, List<? extends SourceValue> values) {
      String name = instruction instanceof MethodInsnNode call ? call.owner + "." + call.name : "";
      boolean chooses = CHOOSES.matcher(name).matches();
      for (SourceValue value : values) {
        if (TAKES_A_TIME.matcher(name).matches()) {
          uses.addAll(isFar(value) || isSum(value) ? Set.of(Use.SOUND) : Set.of());
        } else if (name.startsWith("dev/tutti/runtime/Time.")) {
          use(value, Use.ARITHMETIC);
        } else {
          use(value, chooses || TAKES_A_DELAY.matcher(name).matches() ? Use.SOUND : Use.UNKNOWN);
        }
      }
      // The least of two is right as it is, unless the other is such a time too.
      return chooses && (name.endsWith("max") || values.stream().allMatch(this::isFar))
          ? merge(values.get(0), values.get(1))
          : super.naryOperation(instruction, values);
    }

    private void use(SourceValue value, Use use) {
      if (isSum(value)) {
        uses.add(Use.ARITHMETIC);
      } else if (isFar(value)) {
        uses.add(use);
      }
    }

    private boolean isFar(SourceValue value) {
      return value.insns.stream().anyMatch(sites::contains);
    }

    /** Two such times would compare as equal. */
    private boolean mayBeFar(SourceValue value) {
      return isFar(value)
          || value.insns.stream()
              .anyMatch(
                  source ->
                      source instanceof MethodInsnNode call
                          && call.owner.equals("dev/tutti/runtime/Time"));
    }

    private boolean isSum(SourceValue value) {
      return value.insns.stream().anyMatch(sums::contains);
    }
  }
}
