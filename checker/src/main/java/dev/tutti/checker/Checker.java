package dev.tutti.checker;

import dev.tutti.checker.program.Program;
import dev.tutti.checker.rules.DirectCallRule;
import dev.tutti.checker.rules.Findings;
import dev.tutti.checker.rules.HandlerRules;
import dev.tutti.checker.rules.NodeFieldRule;
import dev.tutti.checker.rules.QuietEvents;
import java.util.Collection;

/** The way in. */
public final class Checker {
  private Checker() {}

  /**
   * Checks the given classes, and all that they refer to.
   *
   * @param ownClasses internal names. A fault in any other class is reported at the last call that
   *     leads to it from one of these, if there is one.
   */
  public static Report check(Collection<String> ownClasses, ClassSource source) {
    Program program = new Program(ownClasses, source);
    Findings findings = new Findings(program);
    HandlerRules handlers = new HandlerRules(program, findings);
    handlers.check();
    new NodeFieldRule(program, findings).check();
    new DirectCallRule(program, findings).check();
    Facts facts =
        new Facts(
            handlers.writtenFields(),
            handlers.changedContents(),
            handlers.readStatics(),
            QuietEvents.of(program));
    return new Report(findings.sorted(), facts, program.checksums());
  }
}
