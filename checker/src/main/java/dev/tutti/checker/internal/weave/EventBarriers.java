package dev.tutti.checker.internal.weave;

import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Hooks;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldInsnNode;

/**
 * Weaves the barriers by which a run learns what a global event touches.
 *
 * <p>Nothing rests on knowing which code a global event runs. A method with something to report has
 * either its barriers or, if only handlers seem to run it, one guard at its start. The guard, like
 * a call of code that cannot be woven, makes the run walk all nodes.
 */
public final class EventBarriers {
  /** Barriers could push a method with more sites than these past the JVM's limit on its size. */
  private static final int MOST_SITES = 1500;

  /** How much of a library is read to show that a call of it has nothing to report. */
  private static final int MOST_FOLLOWED = 200;

  private final Program program;
  private final Weaving weaving;
  private final Map<Site, Integer> moves;
  private final BarrierPlan plan;
  private final SiteBarriers sites;
  private final Map<MethodInfo, Boolean> harmless = new HashMap<>();

  /** Takes the sends that let go of a message, which get a barrier that says so. */
  public EventBarriers(
      Program program, Weaving weaving, Set<MethodInfo> handlerCode, Map<Site, Integer> moves) {
    this.moves = moves;
    this.program = program;
    this.weaving = weaving;
    this.plan = new BarrierPlan(program, handlerCode);
    this.sites = new SiteBarriers(program);
  }

  /** Returns the binary names of the classes that lack the barriers they need, until woven. */
  public Set<String> weave() {
    Set<String> lacking = new TreeSet<>();
    for (ClassInfo type : plan.classes) {
      List<?> mark = type.barriersMark();
      if (mark == null) {
        if (program.isCompiled(type) && canBeWoven(type)) {
          type.methods().forEach(this::weave);
          int[] allowed = allowances(type).stream().mapToInt(Integer::intValue).toArray();
          weaving.addBarriers(
              type,
              node -> node.visitAnnotation(Hooks.WITH_BARRIERS, true).visit("value", allowed));
        }
        if (type.methods().stream().anyMatch(this::hasSomethingToReport)) {
          lacking.add(Names.binary(type.name));
        }
      } else if (program.isOfOwnProject(type) && !mark.containsAll(allowances(type))) {
        lacking.add(Names.binary(type.name));
      }
    }
    program.opaqueUsersOfNodes().forEach(name -> lacking.add(Names.binary(name)));
    return lacking;
  }

  private void weave(MethodInfo method) {
    for (Site send : method.sites()) {
      Integer operand = moves.get(send);
      if (operand != null) {
        List<Barrier> move = List.of(Barrier.move(operand, send.key()));
        weaving.addBarriers(send, (type, code, call) -> Barrier.insert(move, code, call));
      }
    }
    boolean hasGuard =
        method.sites().size() > MOST_SITES || (plan.isOnlyForHandlers(method) && !isGetter(method));
    if (hasGuard) {
      if (hasSomethingToReport(method)) {
        atStart(method, Barrier.guard(method + " has no barriers, as handlers run it"));
      }
      // A reference may outlive the call that makes it.
      method.sites().stream().filter(site -> site.lambda != null).forEach(this::weave);
      return;
    }
    if (sites.runsOnLinks(method)) {
      atStart(method, Barrier.through(0, method.owner.name));
    }
    method.sites().forEach(this::weave);
  }

  private void atStart(MethodInfo method, Barrier barrier) {
    weaving.addBarriers(method.sites().get(0), (type, node, first) -> barrier.insertAtStart(node));
  }

  private void weave(Site site) {
    List<Barrier> barriers = barriersAt(site).stream().filter(each -> pays(site, each)).toList();
    if (barriers.isEmpty()) {
      return;
    }
    weaving.addBarriers(
        site,
        site.lambda == null
            ? (type, method, instruction) -> Barrier.insert(barriers, method, instruction)
            : (type, method, instruction) -> ReferenceBridge.insert(barriers, type, instruction));
  }

  private boolean canBeWoven(ClassInfo type) {
    return type.methods().stream()
        .flatMap(method -> method.sites().stream())
        .filter(site -> site.lambda != null && !ReferenceBridge.canServe(site))
        .noneMatch(site -> barriersAt(site).stream().anyMatch(Barrier::isRequired));
  }

  private List<Barrier> barriersAt(Site site) {
    MethodRef used = site.used();
    if (used == null || !entersUnwovenCode(site, used)) {
      return sites.at(site);
    }
    if (used.hasReceiver()
        && !used.isConstructor()
        && !isUnreadable(used.owner())
        && Stream.of(Type.getArgumentTypes(used.descriptor()))
            .allMatch(argument -> sites.isValue(TypeRef.of(argument)))) {
      return List.of(Barrier.library(0));
    }
    return List.of(Barrier.blind(site.method + " calls " + used + ", which has no barriers"));
  }

  /** Leaves out what would only be a hint, where it tells nothing or may slow a handler down. */
  private boolean pays(Site site, Barrier barrier) {
    boolean isHot = plan.isForHandlers(site.method);
    if (barrier.isRequired() || barrier.hook().equals("loaded")) {
      return barrier.isRequired()
          || (!isHot && (site.lambda == null || ReferenceBridge.canServe(site)));
    } else if (site.lambda != null) {
      return !isHot && barrier.equals(Barrier.made()) && ReferenceBridge.canServe(site);
    } else if (barrier.hook().equals("view")) {
      return isChangedThrough(site, new HashSet<>());
    } else if (barrier.hook().startsWith("made")) {
      // An object that is passed to a barrier can no longer be kept in registers.
      return !isHot
          || isStored(
              site.call != null && site.call.isConstructor() ? site.operand(0).get(0) : site,
              site.method);
    }
    return !isHot || isGetter(site.method);
  }

  /** Code that is compiled later may call one from a global event. */
  private static boolean isGetter(MethodInfo method) {
    return method.sites().size() == 2
        && method.sites().get(0).opcode() == Opcodes.GETFIELD
        && method.sites().get(1).opcode() == Opcodes.ARETURN;
  }

  private boolean isChangedThrough(Site view, Set<Site> seen) {
    for (Site use : view.method.sites()) {
      for (int i = 0; i < use.operandCount(); i++) {
        if (use.opcode() == Opcodes.CHECKCAST || !use.origins(i).contains(view)) {
          continue;
        }
        boolean isReceiver = i == 0 && use.call != null && use.call.hasReceiver();
        if (!isReceiver
            || sites.at(use).stream().anyMatch(Barrier::isRequired)
            || (sites.at(use).contains(Barrier.view(0))
                && seen.add(use)
                && isChangedThrough(use, seen))) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean isStored(Def made, MethodInfo method) {
    for (Site use : method.sites()) {
      boolean stores =
          use.opcode() == Opcodes.PUTFIELD
              || use.opcode() == Opcodes.AASTORE
              || use.opcode() == Opcodes.ARETURN
              || (use.call != null && use.call.owner().startsWith("java/util/"));
      for (int i = use.opcode() == Opcodes.ARETURN ? 0 : 1; stores && i < use.operandCount(); i++) {
        if (use.origins(i).contains(made)) {
          return true;
        }
      }
    }
    return false;
  }

  private boolean hasSomethingToReport(MethodInfo method) {
    return sites.runsOnLinks(method)
        || method.sites().stream()
            .anyMatch(site -> barriersAt(site).stream().anyMatch(Barrier::isRequired));
  }

  private boolean entersUnwovenCode(Site site, MethodRef used) {
    return isUnreadable(used.owner())
        || isOpenEnded(used)
        || plan.callees(site).stream()
            .anyMatch(callee -> !isWoven(callee.owner) && !isHarmless(callee));
  }

  /** A library's subclasses are not searched for, so its abstract method may be any code. */
  private boolean isOpenEnded(MethodRef used) {
    MethodInfo named = used.owner().startsWith("[") ? null : program.resolve(used.owner(), used);
    return named != null && named.isAbstract() && !isWoven(named.owner) && !isWoven(used.owner());
  }

  private boolean isWoven(String name) {
    ClassInfo type = program.find(name);
    return type != null && isWoven(type);
  }

  /** Returns whether it is opaque, or missing from the class path. */
  private boolean isUnreadable(String type) {
    return !type.startsWith("[")
        && !type.startsWith(Names.RUNTIME)
        && !JdkTypes.isInert(type)
        && JdkTypes.load(type) == null
        && program.find(type) == null;
  }

  /** One that knows of Tutti counts, since the run follows no event unless it has barriers. */
  private boolean isWoven(ClassInfo type) {
    return type.barriersMark() != null || plan.classes.contains(type);
  }

  private boolean isHarmless(MethodInfo entry) {
    return harmless.computeIfAbsent(
        entry,
        unused -> {
          Set<MethodInfo> seen = new HashSet<>(Set.of(entry));
          for (ArrayDeque<MethodInfo> open = new ArrayDeque<>(seen); !open.isEmpty(); ) {
            MethodInfo method = open.remove();
            if (seen.size() > MOST_FOLLOWED) {
              return false;
            }
            for (Site site : method.sites()) {
              MethodRef used = site.used();
              if ((used != null && (isUnreadable(used.owner()) || isOpenEnded(used)))
                  || (sites.at(site).stream().anyMatch(Barrier::isRequired)
                      && !onlyMovesNumbers(site))) {
                return false;
              }
              plan.callees(site).stream()
                  .filter(callee -> !isWoven(callee.owner) && seen.add(callee))
                  .forEach(open::add);
            }
          }
          return true;
        });
  }

  /** A collection of primitives replaces its array as it grows. */
  private boolean onlyMovesNumbers(Site site) {
    FieldInfo field =
        site.instruction instanceof FieldInsnNode access ? program.field(access) : null;
    return field != null
        && field.type.isArray()
        && field.type.argument(0).isPrimitive()
        && site.origins(site.operandCount() - 1).stream().allMatch(Site.class::isInstance);
  }

  /** Hashes what its barriers must allow for in other classes: links, nodes and unwoven code. */
  private Set<Integer> allowances(ClassInfo type) {
    Set<Integer> allowances = new TreeSet<>();
    for (MethodInfo method : type.methods()) {
      for (Site site : method.sites()) {
        FieldInfo field =
            site.instruction instanceof FieldInsnNode access ? program.field(access) : null;
        MethodRef used = site.used();
        if (field != null && (field.isLink || program.isNode(field.owner.name))) {
          allowances.add((field.name + field.isLink + field.isFinal()).hashCode());
        } else if (used != null
            && !Program.isBundled(used.owner())
            && entersUnwovenCode(site, used)) {
          // Without class names, which a jar may relocate.
          allowances.add((method.name + " " + site.ordinal() + " " + used.name()).hashCode());
        }
      }
    }
    return allowances;
  }
}
