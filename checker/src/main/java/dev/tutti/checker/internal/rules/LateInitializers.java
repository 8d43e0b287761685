package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.Analysis;
import dev.tutti.checker.internal.flow.Effort;
import dev.tutti.checker.internal.flow.Frame;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.messages.Construction;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * A class that only handlers use is initialized by whichever node gets there first. Its static
 * initializer may fill the class's own fields, but is otherwise held to the rules for handlers.
 */
final class LateInitializers {
  private static final MethodRef INITIALIZER =
      new MethodRef(MethodRef.Kind.STATIC, "", "<clinit>", "()V");

  private final Program program;
  private final Effort effort;
  private final BiConsumer<List<Violation>, CallChains> report;
  private final Set<MethodInfo> seen = new HashSet<>();
  private @Nullable Set<MethodInfo> setUp;

  LateInitializers(Program program, Effort effort, BiConsumer<List<Violation>, CallChains> report) {
    this.program = program;
    this.effort = effort;
    this.report = report;
  }

  void check(CallChains chains) {
    for (Frame frame : chains.frames()) {
      for (Site site : seen.add(frame.method) ? frame.method.sites() : List.<Site>of()) {
        for (MethodInfo initializer : initializersRunBy(site)) {
          if (program.isOwn(initializer.owner)
              && !seen.contains(initializer)
              && !setUpCode().contains(initializer)) {
            check(initializer, chains.to(new Place(frame, site)));
          }
        }
      }
    }
  }

  private void check(MethodInfo initializer, List<Site> trigger) {
    List<Violation> violations = new ArrayList<>();
    Ownership ownership =
        new Ownership(
            program,
            new Construction(program),
            new Determinism(program, violations::add),
            violations::add);
    Analysis analysis = new Analysis(program, effort, ownership);
    analysis.enter(initializer);
    analysis.solve();
    String prefix = initializer.owner.name + "$";
    violations.removeIf(
        violation ->
            violation.fields().stream()
                .anyMatch(field -> field != null && (field.owner.name + "$").startsWith(prefix)));
    CallChains chains = new CallChains(program, analysis.entries(), trigger);
    report.accept(violations, chains);
    check(chains);
  }

  private List<MethodInfo> initializersRunBy(Site site) {
    MethodRef used = site.lambda != null ? site.lambda.body : site.call;
    String owner =
        used != null && (!used.hasReceiver() || used.isConstructor()) ? used.owner() : null;
    if (site.opcode() == Opcodes.GETSTATIC || site.opcode() == Opcodes.PUTSTATIC) {
      owner = ((FieldInsnNode) site.instruction).owner;
    }
    return owner == null || program.find(owner) == null
        ? List.of()
        : program.declarations(owner, INITIALIZER);
  }

  /** Returns what global events, and the making of the model and of nodes, may run. */
  private Set<MethodInfo> setUpCode() {
    if (setUp != null) {
      return setUp;
    }
    Set<MethodInfo> reached = new HashSet<>();
    ArrayDeque<MethodInfo> open = new ArrayDeque<>();
    for (MethodInfo method : program.methods()) {
      String owner = method.owner.name;
      if (method.marks.has("Global")
          || (method.isConstructor() && (program.isModel(owner) || program.isNode(owner)))) {
        open.add(method);
        open.addAll(program.declarations(owner, INITIALIZER));
      }
    }
    while (!open.isEmpty()) {
      MethodInfo method = open.remove();
      for (Site site : reached.add(method) ? method.sites() : List.<Site>of()) {
        MethodRef call =
            site.lambda != null && program.callbacks().runsInPlace(site.lambda)
                ? site.lambda.body
                : site.call;
        if (site.lambda == null || call != null) {
          open.addAll(initializersRunBy(site));
        }
        if (call != null
            && program.find(call.owner()) != null
            && !program.isHandler(call.owner(), call)) {
          open.addAll(program.targets(call.owner(), call));
        }
      }
    }
    setUp = reached;
    return reached;
  }
}
