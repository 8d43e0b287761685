package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;
import org.objectweb.asm.tree.analysis.Interpreter;

/** Moves values through locals and casts, and gives all other results their size alone. */
final class HeldValues extends Interpreter<Held> {
  private static final BasicInterpreter TYPES = new BasicInterpreter();
  private static final BasicValue ANY = BasicValue.UNINITIALIZED_VALUE;

  private int parameters;

  HeldValues() {
    super(Opcodes.ASM9);
  }

  private static @Nullable Held sized(@Nullable BasicValue type) {
    return type == null ? null : type.getSize() == 2 ? Held.WIDE : Held.OTHER;
  }

  @Override
  public @Nullable Held newValue(@Nullable Type type) {
    return type == null ? Held.UNUSABLE : sized(TYPES.newValue(type));
  }

  @Override
  public @Nullable Held newParameterValue(boolean isInstanceMethod, int local, Type type) {
    int index = parameters++;
    return JdkTypes.isInert(TypeRef.of(type).name) ? newValue(type) : Held.exactly(index);
  }

  @Override
  public @Nullable Held newOperation(AbstractInsnNode step) throws AnalyzerException {
    return sized(TYPES.newOperation(step));
  }

  @Override
  public Held copyOperation(AbstractInsnNode step, Held value) {
    return value;
  }

  @Override
  public @Nullable Held unaryOperation(AbstractInsnNode step, Held value) throws AnalyzerException {
    return step.getOpcode() == Opcodes.CHECKCAST ? value : sized(TYPES.unaryOperation(step, ANY));
  }

  @Override
  public @Nullable Held binaryOperation(AbstractInsnNode step, Held first, Held second)
      throws AnalyzerException {
    return sized(TYPES.binaryOperation(step, ANY, ANY));
  }

  @Override
  public @Nullable Held ternaryOperation(
      AbstractInsnNode step, Held first, Held second, Held third) {
    return null;
  }

  @Override
  public @Nullable Held naryOperation(AbstractInsnNode step, List<? extends Held> values)
      throws AnalyzerException {
    return sized(TYPES.naryOperation(step, List.of()));
  }

  @Override
  public void returnOperation(AbstractInsnNode step, Held value, Held expected) {}

  @Override
  public Held merge(Held known, Held arriving) {
    return known.join(arriving);
  }
}
