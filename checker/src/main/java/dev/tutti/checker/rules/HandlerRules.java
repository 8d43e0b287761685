package dev.tutti.checker.rules;

import dev.tutti.checker.Tag;
import dev.tutti.checker.flow.Analysis;
import dev.tutti.checker.flow.JdkMethods;
import dev.tutti.checker.program.FieldInfo;
import dev.tutti.checker.program.Lambda;
import dev.tutti.checker.program.MethodInfo;
import dev.tutti.checker.program.Names;
import dev.tutti.checker.program.Program;
import dev.tutti.checker.program.Site;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Analyses all code that nodes run, and reports what the ownership and determinism rules find. */
public final class HandlerRules {
  private final Program program;
  private final Findings findings;
  private final List<Violation> violations = new ArrayList<>();
  private final Determinism determinism;
  private final Ownership ownership;

  public HandlerRules(Program program, Findings findings) {
    this.program = program;
    this.findings = findings;
    this.determinism = new Determinism(program, violations::add);
    this.ownership = new Ownership(program, determinism, violations::add);
  }

  public void check() {
    Analysis analysis = new Analysis(program, ownership);
    enterNodeCode(analysis);
    analysis.solve();
    ownership.finish();
    determinism.finish();
    report(new CallChains(program, analysis.entries()));
  }

  public Set<String> writtenFields() {
    return keys(ownership.writtenFields);
  }

  public Set<String> changedContents() {
    return keys(ownership.changedContents);
  }

  public Set<String> readStatics() {
    return keys(ownership.readStatics);
  }

  private static Set<String> keys(Set<FieldInfo> fields) {
    return fields.stream().map(FieldInfo::key).collect(Collectors.toCollection(TreeSet::new));
  }

  /** Handlers, extension points, and the actions of alarms, wherever those are made. */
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

  private record Traced(Violation violation, List<Site> chain) {}

  private void report(CallChains chains) {
    List<Traced> traced = new ArrayList<>();
    violations.forEach(
        violation -> traced.add(new Traced(violation, chains.to(violation.place()))));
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
      List<String> details = new ArrayList<>(List.of(violation.fix()));
      if (each.chain().size() > 1) {
        details.add(CallChains.describe(each.chain()));
      }
      findings.add(
          tag,
          violation.isError(),
          blamed.location(),
          site.method + " " + violation.deed() + ".",
          details);
    }
  }
}
