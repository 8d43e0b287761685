package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.flow.Analysis;
import dev.tutti.checker.internal.flow.Effort;
import dev.tutti.checker.internal.flow.JdkMethods;
import dev.tutti.checker.internal.messages.Construction;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Analyses all code that nodes run, and reports what the ownership and determinism rules find. */
public final class HandlerRules {
  private final Program program;
  private final Effort effort;
  private final Findings findings;
  private final List<Violation> violations = new ArrayList<>();
  private final Set<ClassInfo> messages = new HashSet<>();
  private final Determinism determinism;
  private final Ownership ownership;

  public HandlerRules(
      Program program, Construction construction, Effort effort, Findings findings) {
    this.effort = effort;
    this.program = program;
    this.findings = findings;
    this.determinism = new Determinism(program, violations::add);
    this.ownership = new Ownership(program, construction, determinism, violations::add);
  }

  /** Throws {@link Effort.Spent} if the steps run out. */
  public Footprint check() {
    Analysis analysis = new Analysis(program, effort, ownership);
    enterNodeCode(analysis);
    for (ClassInfo node : program.addressable(Names.OBJECT)) {
      // Copying a set of references, or moving it between ranks, asks each of their nodes.
      analysis.enterAsKey(node);
    }
    analysis.solve();
    ownership.finish(analysis.backPointers);
    determinism.finish();
    CallChains chains = new CallChains(program, analysis.entries(), List.of());
    report(violations, chains);
    chains.frames().forEach(frame -> ownership.footprint.methods.add(frame.method));
    chains.frames().stream()
        .flatMap(frame -> frame.callees.stream())
        .forEach(call -> ownership.footprint.directCalls.add(call.site));
    new LateInitializers(program, effort, this::report).check(chains);
    return ownership.footprint;
  }

  /** Handlers, samples, extension points, and the actions of alarms, wherever those are made. */
  private void enterNodeCode(Analysis analysis) {
    for (MethodInfo method : program.methods()) {
      boolean extensionPoint =
          method.owner.marks.has("NodeCode")
              && !method.isStatic()
              && !method.isPrivate()
              && !method.isConstructor();
      if (extensionPoint || method.marks.has("Handler")) {
        program.targets(method.owner.name, method.ref()).forEach(analysis::enter);
      }
      if (isSample(method) || parsesSetting(method)) {
        analysis.enter(method);
      }
      if (method.marks.has("Handler")) {
        method.parameters().stream().skip(1).forEach(type -> enterRecords(analysis, type));
      }
      for (Site site : method.sites()) {
        Lambda lambda = site.lambda;
        if (site.calls(Names.ALARM, Names.CONSTRUCTOR)) {
          analysis.enter(site, 1, JdkMethods.RUN);
        } else if (lambda != null
            && (program.isNodeCode(lambda.type) || program.hasHandlers(lambda.type))) {
          analysis.enter(lambda);
        }
      }
    }
  }

  /** The runtime's classes are not read, so the mark on {@code Sampled} goes unseen. */
  private boolean isSample(MethodInfo method) {
    return (method.name.equals("sample") || method.name.equals("sampleLast"))
        && method.ref().descriptor().equals("(J)V")
        && !method.isAbstract()
        && program.subtypes(Names.SAMPLED).stream()
            .anyMatch(type -> method.equals(program.resolve(type.name, method.ref())));
  }

  /** A node that makes an extension point's object also parses its {@code @Param} values. */
  private boolean parsesSetting(MethodInfo method) {
    return method.name.equals("parse")
        && method.isStatic()
        && method.parameters().size() == 1
        && program.methods().stream()
            .filter(each -> each.isConstructor() && program.isNodeCode(each.owner.name))
            .flatMap(each -> program.supertypes(each.owner.name).stream())
            .flatMap(name -> Stream.ofNullable(program.find(name)))
            .flatMap(type -> type.fields().stream())
            .anyMatch(field -> field.isParam() && field.type.name.equals(method.owner.name));
  }

  /** The receiver of a message builds its records anew, by their constructors. */
  private void enterRecords(Analysis analysis, TypeRef type) {
    type.arguments.forEach(argument -> enterRecords(analysis, argument));
    if (program.find(type.name) == null) {
      return;
    }
    for (ClassInfo sent : program.subtypes(type.name)) {
      if (program.isNode(sent.name) || !messages.add(sent)) {
        continue;
      }
      List<TypeRef> state =
          sent.fields().stream()
              .filter(field -> !field.isStatic())
              .map(field -> field.type)
              .toList();
      state.forEach(part -> enterRecords(analysis, part));
      for (MethodInfo method : sent.methods()) {
        if (method.isConstructor()
            && program.isSubtype(sent.name, "java/lang/Record")
            && method.parameters().stream()
                .skip(1)
                .map(each -> each.name)
                .toList()
                .equals(state.stream().map(each -> each.name).toList())) {
          analysis.enter(method);
        }
      }
    }
  }

  private record Traced(Violation violation, List<Site> chain) {}

  private void report(List<Violation> found, CallChains chains) {
    List<Traced> traced = new ArrayList<>();
    found.forEach(violation -> traced.add(new Traced(violation, chains.to(violation.place()))));
    traced.sort(
        Comparator.comparingInt((Traced each) -> -each.violation().weight())
            .thenComparingInt(each -> each.chain().size()));
    for (Traced each : traced) {
      Violation violation = each.violation();
      Site site = violation.place().site();
      Site blamed = chains.blame(each.chain());
      Tag tag = violation.tag();
      if (findings.isWaived(tag, site)
          || findings.isWaived(tag, blamed)
          || violation.fields().stream().anyMatch(field -> findings.isWaived(tag, field))
          || (!violation.isError() && !program.isOwn(site.method.owner))) {
        continue;
      }
      Site crossing = tag == Tag.CROSS_NODE_ACCESS ? chains.crossingTo(violation.place()) : null;
      String problem = Wording.sentence(site.method, violation.deed());
      List<String> details = new ArrayList<>(List.of(violation.fix()));
      if (crossing != null && program.isOwn(crossing.method.owner)) {
        // One error at the call, however much the method touches.
        if (findings.isWaived(tag, crossing)) {
          continue;
        }
        MethodRef call = Objects.requireNonNull(crossing.used());
        blamed = crossing;
        details = new ArrayList<>(List.of(problem, Wording.mendCrossing(call)));
        problem =
            Wording.sentence(
                crossing.method,
                "calls `" + call.name() + "`, which is no @Handler, on what may be another node");
      }
      if (each.chain().size() > 1) {
        details.add(CallChains.describe(each.chain()));
      }
      if (each.chain().stream().anyMatch(step -> effort.mergesCallers(step.method.owner))) {
        details.add(
            "This code took too many steps to check for each caller apart, so the objects of two callers may be mixed up here.");
      }
      findings.add(tag, violation.isError(), blamed.location(), problem, details);
    }
  }
}
