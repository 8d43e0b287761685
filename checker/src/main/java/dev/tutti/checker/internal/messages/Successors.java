package dev.tutti.checker.internal.messages;

import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.InsnList;
import org.objectweb.asm.tree.JumpInsnNode;
import org.objectweb.asm.tree.LookupSwitchInsnNode;
import org.objectweb.asm.tree.TableSwitchInsnNode;
import org.objectweb.asm.tree.analysis.Analyzer;
import org.objectweb.asm.tree.analysis.AnalyzerException;
import org.objectweb.asm.tree.analysis.BasicInterpreter;
import org.objectweb.asm.tree.analysis.BasicValue;

/** Which instructions of a method may run after which, by jumps and by exceptions. */
final class Successors {
  private final InsnList code;
  private final Map<Integer, BitSet> next = new HashMap<>();
  private final Map<Integer, BitSet> later = new HashMap<>();

  Successors(MethodInfo method) {
    code = method.code().instructions;
    Analyzer<BasicValue> analyzer =
        new Analyzer<>(new BasicInterpreter()) {
          @Override
          protected void newControlFlowEdge(int from, int to) {
            next.computeIfAbsent(from, unused -> new BitSet()).set(to);
          }

          @Override
          protected boolean newControlFlowExceptionEdge(int from, int to) {
            newControlFlowEdge(from, to);
            return true;
          }
        };
    try {
      analyzer.analyze(method.owner.name, method.code());
    } catch (AnalyzerException e) {
      throw new IllegalArgumentException("The code of " + method + " is malformed", e);
    }
  }

  /** A site leads to itself only within a loop. */
  boolean leads(Site from, Site to) {
    return later
        .computeIfAbsent(code.indexOf(from.instruction), this::reach)
        .get(code.indexOf(to.instruction));
  }

  /** Returns whether straight code leads from one site to the other, and fills no variable. */
  boolean staysOnTheStack(Site from, Site to) {
    for (AbstractInsnNode at = from.instruction; at != to.instruction; at = at.getNext()) {
      if (at == null
          || at.getOpcode() == Opcodes.ASTORE
          || at instanceof JumpInsnNode
          || at instanceof TableSwitchInsnNode
          || at instanceof LookupSwitchInsnNode) {
        return false;
      }
    }
    return true;
  }

  private BitSet reach(int start) {
    BitSet reached = new BitSet();
    for (ArrayDeque<Integer> open = new ArrayDeque<>(List.of(start)); !open.isEmpty(); ) {
      BitSet fresh = (BitSet) next.getOrDefault(open.remove(), reached).clone();
      fresh.andNot(reached);
      reached.or(fresh);
      fresh.stream().forEach(open::add);
    }
    return reached;
  }
}
