package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.Callbacks;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Def;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MessageTypes;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * An inclusion-based points-to analysis that starts from entry points and reads a method only once
 * it is called. Set-up code is not read: what it left behind is described by type and {@link
 * Region}.
 *
 * <p>A method is analysed apart for each receiver and for its last few callers, so a helper that
 * serves both a shared table and a node's own list does not mix them up.
 */
public final class Analysis {
  private static final int CALLERS_TOLD_APART = 3;

  /** Past this many frames callers are merged, which may reject more but misses nothing. */
  private static final int MOST_FRAMES = 40_000;

  final Program program;
  final Effort effort;
  final Effects effects;
  final Heap heap;
  final Calls calls;
  public final BackPointers backPointers;

  /** The exceptions that others were given as their causes. */
  final Var causes;

  /** Of the class whose code is being worked on. New sets of objects charge it too. */
  Effort.@Nullable Account account;

  private final ArrayDeque<Runnable> work = new ArrayDeque<>();
  private final Map<List<?>, Frame> frames = new HashMap<>();
  private final Set<Frame> entries = new LinkedHashSet<>();

  public Analysis(Program program, Effort effort, Effects effects) {
    this.program = program;
    this.effort = effort;
    this.effects = effects;
    this.backPointers = new BackPointers(program);
    this.heap = new Heap(this);
    this.calls = new Calls(this);
    this.causes = new Var(this);
  }

  /** Starts from a method, called on an object of the node's with arguments of the node's. */
  public void enter(MethodInfo method) {
    List<TypeRef> types = method.parameters();
    Frame frame = frame(method, method.isStatic() ? null : heap.self(types.get(0)), List.of());
    boolean getsMessages = program.isHandler(method.owner.name, method.ref());
    for (int i = method.isStatic() ? 0 : 1; i < types.size(); i++) {
      Var parameter = frame.parameters[i];
      parameter.add(getsMessages ? heap.own(types.get(i)) : heap.self(types.get(i)));
      if (getsMessages && MessageTypes.isOpen(types.get(i))) {
        program.messages().behind(method).stream()
            .filter(type -> !program.isNode(type.name) || program.isAddressable(type.name))
            .forEach(type -> parameter.add(heap.own(type)));
      }
    }
    entries.add(frame);
  }

  /**
   * Starts from the class's own {@code hashCode} and {@code equals}, as another node calls them.
   */
  public void enterAsKey(ClassInfo addressable) {
    Obj peer = heap.own(TypeRef.of(addressable.name));
    for (MethodRef key : List.of(JdkMethods.HASH_CODE, JdkMethods.EQUALS)) {
      MethodInfo method = program.resolve(addressable.name, key);
      if (method != null && !method.isAbstract()) {
        entries.add(frame(method, peer, List.of()));
      }
    }
  }

  /** Starts from a lambda that set-up code made. */
  public void enter(Lambda lambda) {
    // A frame that is never read: only the lambda is called from it.
    Frame outside = new Frame(this, lambda.site.method, null, List.of(lambda.site));
    Call call = calls.at(new Place(outside, lambda.site), lambda.site, lambda.invocation(), 0);
    call.operands[0].add(heap.existingLambda(lambda, Region.OWN, null));
    for (int i = 0; i < lambda.parameters.size(); i++) {
      call.operands[i + 1].add(heap.self(lambda.parameters.get(i)));
    }
    entries.add(outside);
  }

  /** Starts from all that may stand behind an operand, whose interface has the given method. */
  public void enter(Site site, int operand, MethodRef method) {
    Callbacks.Pool pool = program.callbacks().in(site, operand);
    for (Lambda lambda : pool.lambdas) {
      if (program.isSubtype(lambda.type, method.owner())) {
        enter(lambda);
      }
    }
    for (String type : pool.classes) {
      program.targets(type, method).forEach(this::enter);
    }
  }

  /** Throws {@link Effort.Spent} if the steps run out. */
  public void solve() {
    while (!work.isEmpty()) {
      work.remove().run();
    }
  }

  public Set<Frame> entries() {
    return entries;
  }

  /** Returns the frame in which a call runs {@code method}. */
  Frame calleeOf(Call call, MethodInfo method, @Nullable Obj receiver) {
    List<Site> path = new ArrayList<>(CALLERS_TOLD_APART);
    if (frames.size() < MOST_FRAMES
        && !effort.mergesCallers(method.owner)
        && passesReferences(method)) {
      List<Site> above = call.place.frame().callPath;
      if (above.isEmpty() || !onlyForwards(call.site, method)) {
        path.add(call.site);
      }
      path.addAll(above.subList(0, Math.min(above.size(), CALLERS_TOLD_APART - path.size())));
    }
    return frame(method, receiver, path);
  }

  /** A helper that hands its parameters on to another, once, adds nothing to tell callers apart. */
  private static boolean onlyForwards(Site site, MethodInfo callee) {
    if (!callee.isStatic() || !site.method.isStatic() || site.call == null || callee.isLambda()) {
      return false;
    }
    for (int i = 0; i < site.operandCount(); i++) {
      if (!site.operand(i).stream().allMatch(Def.Parameter.class::isInstance)) {
        return false;
      }
    }
    return site.method.sites().stream()
        .noneMatch(other -> other != site && Objects.equals(other.call, site.call));
  }

  private static boolean passesReferences(MethodInfo method) {
    List<TypeRef> types = method.parameters();
    for (int i = method.isStatic() ? 0 : 1; i < types.size(); i++) {
      if (!JdkTypes.isInert(types.get(i).name)) {
        return true;
      }
    }
    return !JdkTypes.isInert(method.returnType().name);
  }

  private Frame frame(MethodInfo method, @Nullable Obj receiver, List<Site> callPath) {
    List<?> key = Arrays.asList(method, receiver, callPath);
    Frame known = frames.get(key);
    if (known != null) {
      return known;
    }
    Frame frame = new Frame(this, method, receiver, callPath);
    frames.put(key, frame);
    if (receiver != null) {
      frame.parameters[0].add(receiver);
    }
    later(
        () -> {
          account = effort.accountOf(method.owner);
          effort.spend(account, method.sites().size());
          new Instructions(this, frame).connect();
        });
    return frame;
  }

  void later(Runnable step) {
    work.add(step);
  }

  Var newVar() {
    return new Var(this);
  }

  Var[] newVars(int count) {
    Var[] vars = new Var[count];
    Arrays.setAll(vars, unused -> new Var(this));
    return vars;
  }
}
