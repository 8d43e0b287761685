package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.Tag;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A global event that called a node's handler directly would run it at once and as no node, with no
 * links, timers or random stream.
 */
public final class DirectCallRule {
  private final Program program;
  private final Findings findings;

  /** The methods that global events reach, each with the call that first did. */
  private final Map<MethodInfo, @Nullable Site> reachedFrom = new HashMap<>();

  private final ArrayDeque<MethodInfo> open = new ArrayDeque<>();
  private final Map<MethodInfo, List<Site>> callers = new HashMap<>();
  private final List<Site> suspects = new ArrayList<>();

  public DirectCallRule(Program program, Findings findings) {
    this.program = program;
    this.findings = findings;
  }

  public void check() {
    for (MethodInfo method : program.methods()) {
      if (method.marks.has("Global")) {
        program.targets(method.owner.name, method.ref()).forEach(target -> reach(target, null));
      }
      for (Site site : method.sites()) {
        if (site.call != null
            && (site.call.startsGlobalEvent() || site.call.is(Names.WORLD, "onFinish"))) {
          program
              .callbacks()
              .in(site, site.operandCount() - 1)
              .lambdas
              .forEach(lambda -> follow(lambda.site, lambda.body, null));
        }
      }
    }
    while (!open.isEmpty()) {
      for (Site site : open.remove().sites()) {
        if (site.call != null) {
          follow(site, site.call, site);
        } else if (site.lambda != null && program.callbacks().runsInPlace(site.lambda)) {
          follow(site, site.lambda.body, site);
        }
      }
    }
    suspects.stream().filter(site -> !isOrdinaryOrDelayed(site)).forEach(this::report);
  }

  private void follow(Site site, MethodRef call, @Nullable Site from) {
    if (program.find(call.owner()) == null) {
      return;
    }
    if (program.isHandler(call.owner(), call)) {
      if (program.isOnlyNodes(call.owner())) {
        suspects.add(site);
      }
      return;
    }
    for (MethodInfo target : program.targets(call.owner(), call)) {
      callers.computeIfAbsent(target, unused -> new ArrayList<>()).add(site);
      reach(target, from);
    }
  }

  private void reach(MethodInfo method, @Nullable Site from) {
    if (!reachedFrom.containsKey(method)) {
      reachedFrom.put(method, from);
      open.add(method);
    }
  }

  private boolean isOrdinaryOrDelayed(Site site) {
    return site.operandCount() > 0
        && (site.origins(0).stream().allMatch(site::isThis)
            || mayBeDelayed(site, 0, new HashSet<>()));
  }

  /** Follows an operand back, through parameters and results, to a call of {@code Sim.after}. */
  private boolean mayBeDelayed(Site site, int operand, Set<Site> seen) {
    if (operand < 0 || operand >= site.operandCount() || !seen.add(site)) {
      return false;
    }
    for (Def def : site.origins(operand)) {
      if (def instanceof Site made && made.call != null) {
        if (made.call.returnsStandIn() || returnsDelayed(made.call, seen)) {
          return true;
        }
      } else if (def instanceof Def.Parameter parameter
          && callers.getOrDefault(site.method, List.of()).stream()
              .anyMatch(caller -> mayBeDelayed(caller, parameter.index(), seen))) {
        return true;
      }
    }
    return false;
  }

  private boolean returnsDelayed(MethodRef call, Set<Site> seen) {
    return program.find(call.owner()) != null
        && program.targets(call.owner(), call).stream()
            .flatMap(target -> target.sites().stream())
            .anyMatch(
                exit ->
                    exit.opcode() == org.objectweb.asm.Opcodes.ARETURN
                        && mayBeDelayed(exit, 0, seen));
  }

  private void report(Site site) {
    if (findings.isWaived(Tag.DIRECT_HANDLER_CALL, site) || !program.isOwn(site.method.owner)) {
      return;
    }
    String handler = site.location().name();
    List<Site> chain = new ArrayList<>();
    for (Site step = site; step != null; step = reachedFrom.get(step.method)) {
      chain.add(0, step);
    }
    List<String> details = new ArrayList<>();
    details.add("Send it as an event: Sim.after(0, node)." + handler + "(...).");
    if (chain.size() > 1) {
      details.add(CallChains.describe(chain));
    }
    findings.add(
        Tag.DIRECT_HANDLER_CALL,
        true,
        site.location(),
        Wording.sentence(
            site.method, "calls the handler `" + handler + "` directly from a global event"),
        details);
  }
}
