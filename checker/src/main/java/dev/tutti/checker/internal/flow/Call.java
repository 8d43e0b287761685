package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Site;
import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One call in one frame: written there, or made for it by the JDK or a lambda. */
final class Call {
  final Place place;

  /** The instruction of the frame that leads to this call. */
  final Site site;

  final MethodRef target;
  final Var[] operands;
  final Var result;
  final Set<Frame> callees = new HashSet<>(2);
  @Nullable JdkCall external;

  /** Whether it is the later run of an event, and not the call that sends it. */
  boolean isDelivery;

  Call(Analysis analysis, Place place, Site site, MethodRef target) {
    this.place = place;
    this.site = site;
    this.target = target;
    this.operands = analysis.newVars(target.operandCount());
    this.result = analysis.newVar();
  }

  /** Counts from the first after the receiver. */
  Var argument(int index) {
    return operands[index + (target.hasReceiver() ? 1 : 0)];
  }
}
