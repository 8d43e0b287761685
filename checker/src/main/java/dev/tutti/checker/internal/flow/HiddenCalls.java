package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The program's code that one call of the JDK's runs without being handed it. */
final class HiddenCalls {
  private static final List<String> SORTED =
      List.of(
          "java/util/SortedMap",
          "java/util/SortedSet",
          "java/util/PriorityQueue",
          "java/util/concurrent/PriorityBlockingQueue");
  private static final Pattern LOOKS_UP =
      Pattern.compile("contains.*|(lastI|i)ndexOf|remove|equals|hashCode");

  private final Analysis analysis;
  private final Program program;
  private final Heap heap;
  private final Call call;
  private final MethodRef target;

  HiddenCalls(Analysis analysis, Call call) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.heap = analysis.heap;
    this.call = call;
    this.target = call.target;
  }

  void run(MethodRef method, Var objects) {
    analysis.calls.implicit(call.place, call.site, method, objects);
  }

  boolean sortsNaturally() {
    // A comparator that comes from nowhere is null.
    return JdkMethods.sortsNaturally(target)
        || (target.name().equals("sort")
            && target.equals(call.site.call)
            && call.site.operand(call.operands.length - 1).isEmpty());
  }

  void onArgument(int index, TypeRef type, Var argument) {
    if (JdkMethods.prints(target)) {
      run(JdkMethods.TO_STRING, argument);
      argument.forEach(object -> onElements(JdkMethods.TO_STRING, object));
    } else if (type.isArray() && target.owner().matches("java/util/(Arrays|Objects)")) {
      Optional<MethodRef> method =
          sortsNaturally()
              ? Optional.of(JdkMethods.COMPARE_TO)
              : JdkMethods.objectMethod(target.name().equals("hash") ? "hashCode" : target.name());
      method.ifPresent(each -> argument.forEach(array -> onElements(each, array)));
    } else if (index == 0
        && type.name.equals(Names.OBJECT)
        && target.owner().startsWith("java/util/")
        && looksUp()) {
      hash(argument);
    } else if (program.isJdkContainer(type) && !type.isArray() && looksUpInBulk()) {
      argument.forEach(
          container -> {
            if (program.isJdkContainer(container.type)) {
              hash(heap.slot(container, 0));
            }
          });
    }
  }

  void hash(Var keys) {
    run(JdkMethods.HASH_CODE, keys);
    run(JdkMethods.EQUALS, keys);
  }

  private boolean looksUpInBulk() {
    String owner = target.owner();
    return target.name().matches("(contains|remove|retain)All|disjoint")
        || (Stream.of("java/util/Set", "java/util/Map")
                .anyMatch(kind -> program.isSubtype(owner, kind))
            && SORTED.stream().noneMatch(kind -> program.isSubtype(owner, kind)));
  }

  private boolean looksUp() {
    return LOOKS_UP.matcher(target.name()).matches()
        || program.isSubtype(target.owner(), "java/util/Set")
        || program.isSubtype(target.owner(), "java/util/Map");
  }

  /** Takes the values of the type arguments of the class whose method is called. */
  void onReceiver(Obj receiver, List<Var> slots, boolean changes) {
    if (JdkMethods.isObjectMethod(target)) {
      JdkMethods.objectMethod(target.name()).ifPresent(method -> onElements(method, receiver));
      return;
    }
    if (!target.isConstructor() && target.kind() == MethodRef.Kind.VIRTUAL) {
      runOverrides(receiver, slots, changes);
    }
    if (slots.isEmpty()) {
      return;
    }
    Var keys = slots.get(0);
    if (target.name().equals("distinct") || (target.name().endsWith("All") && looksUpInBulk())) {
      hash(keys);
    }
    boolean sorted = SORTED.stream().anyMatch(kind -> Origins.mayBe(program, receiver, kind));
    if (sorted && !Origins.hasComparator(program, receiver)) {
      run(JdkMethods.COMPARE_TO, keys);
    }
    FieldInfo holder = receiver.holder;
    if (holder == null
        || (receiver.depth > 0 && !sorted && !JdkTypes.isFunctional(receiver.type.name))) {
      return;
    }
    // Set-up code may have given the object a comparator or the like, which any call may run.
    Region region = receiver.region == Region.LINK ? Region.OWN : receiver.region;
    for (Lambda lambda : program.callbacks().in(holder).held) {
      invoke(lambda.invocation(), heap.existingLambda(lambda, region, receiver.root), keys);
    }
    if (sorted) {
      TypeRef type = TypeRef.of(JdkMethods.COMPARE.owner());
      invoke(JdkMethods.COMPARE, heap.existing(region, type, receiver.root, holder, 1), keys);
    }
  }

  /** A class of the JDK's calls what its subclass overrides, as a map does to evict. */
  private void runOverrides(Obj receiver, List<Var> slots, boolean changes) {
    Set<String> classes = new LinkedHashSet<>(List.of(receiver.type.name));
    Origins.ownMakers(program, receiver)
        .forEach(
            maker -> Optional.ofNullable(maker.call).ifPresent(made -> classes.add(made.owner())));
    for (String name : classes) {
      ClassInfo type = program.find(name);
      if (type == null || !heap.extendsJdkClass(name)) {
        continue;
      }
      for (MethodInfo method : type.methods()) {
        MethodRef override = method.ref();
        if (!method.isConstructor()
            && !method.isStatic()
            && !JdkMethods.isObjectMethod(override)
            && (changes || !JdkMethods.changesReceiver(program, override))
            && JdkMethods.find(program, override) != null) {
          Var values = slots.isEmpty() ? analysis.newVar() : slots.get(slots.size() - 1);
          Call inner = invoke(override, heap.cast(receiver, TypeRef.of(name)), values);
          if (method.name.equals("get")) {
            inner.result.flowsTo(values);
          }
        }
      }
    }
  }

  private Call invoke(MethodRef method, @Nullable Obj receiver, Var arguments) {
    Call inner = analysis.calls.at(call.place, call.site, method, -4);
    inner.operands[0].add(receiver);
    for (int i = 1; i < inner.operands.length; i++) {
      arguments.flowsTo(inner.operands[i]);
    }
    return inner;
  }

  private void onElements(MethodRef method, Obj object) {
    if (program.isJdkContainer(object.type) || object.type.name.equals("java/util/Optional")) {
      run(method, heap.slot(object, 0));
      if (program.isSubtype(object.type.name, "java/util/Map")) {
        run(method, heap.slot(object, 1));
      }
    }
  }
}
