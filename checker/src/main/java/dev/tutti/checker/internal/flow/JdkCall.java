package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.TypeRef;
import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/**
 * A call of code that is not read: the JDK's, mostly. Where objects go follows from the method's
 * generic signature (see {@link Signature}); what it changes, from {@link JdkMethods}.
 */
final class JdkCall {
  private static final Set<String> SEARCHES =
      Set.of("contains", "containsKey", "containsValue", "get", "indexOf", "lastIndexOf", "remove");

  private final Analysis analysis;
  private final Program program;
  private final Heap heap;
  private final Call call;
  private final MethodRef target;
  private final @Nullable Executable declared;
  private final Signature signature;
  private final HiddenCalls hidden;
  private final boolean changesReceiver;
  private final Var receivers;
  private final List<Var> slots = new ArrayList<>();

  JdkCall(Analysis analysis, Call call) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.heap = analysis.heap;
    this.call = call;
    this.target = call.target;
    this.declared = JdkMethods.find(program, target);
    this.signature = new Signature(analysis, call);
    this.hidden = new HiddenCalls(analysis, call);
    this.changesReceiver = target.hasReceiver() && JdkMethods.changesReceiver(program, target);
    this.receivers = analysis.newVar();
    if (declared != null && target.hasReceiver()) {
      Stream.of(declared.getDeclaringClass().getTypeParameters())
          .map(signature::of)
          .forEach(slots::add);
    }
  }

  void connect() {
    if (target.owner().startsWith(Names.RUNTIME)) {
      return;
    }
    Type[] parameters = Type.getArgumentTypes(target.descriptor());
    java.lang.reflect.Type[] generic =
        declared == null ? null : declared.getGenericParameterTypes();
    for (int i = 0; i < parameters.length; i++) {
      TypeRef type = TypeRef.of(parameters[i]);
      if (!JdkTypes.isInert(type.name)) {
        connectArgument(
            i,
            type,
            generic != null && generic.length == parameters.length ? generic[i] : Object.class);
      }
    }
    if (target.is("java/lang/System", "arraycopy")) {
      call.argument(0)
          .forEach(from -> call.argument(2).forEach(to -> heap.fill(to, 0, heap.slot(from, 0))));
    } else if (target.is("java/lang/Class", "cast")) {
      call.argument(0).flowsTo(call.result);
    } else if (declared instanceof Method method && !target.name().equals("clone")) {
      connectResult(method);
    } else if (declared == null && !target.name().equals("clone")) {
      call.result.add(heap.own(TypeRef.of(Type.getReturnType(target.descriptor()))));
    }
    int searched = target.name().equals("containsValue") ? 1 : 0;
    if (searched < slots.size()
        && target.descriptor().startsWith("(Ljava/lang/Object;)")
        && SEARCHES.contains(target.name())) {
      analysis.effects.compare(call.place, target, call.argument(0), slots.get(searched));
    }
    if (hidden.sortsNaturally()) {
      signature.variables().forEach(values -> hidden.run(JdkMethods.COMPARE_TO, values));
    }
    if (declared != null) {
      Stream.of(declared.getTypeParameters()).forEach(this::connectBounds);
      if (target.owner().equals("java/util/stream/Collectors")) {
        String keys = target.name().endsWith("Set") ? "T" : "K";
        Stream.of(declared.getTypeParameters())
            .filter(variable -> variable.getName().equals(keys))
            .forEach(variable -> hidden.hash(signature.of(variable)));
      }
    }
  }

  /** A bound says what the method does with a value: it compares it, or collects into it. */
  private void connectBounds(TypeVariable<?> variable) {
    for (java.lang.reflect.Type bound : variable.getBounds()) {
      if (bound instanceof ParameterizedType generic) {
        Var values = signature.of(variable);
        if (generic.getRawType() == Comparable.class) {
          hidden.run(JdkMethods.COMPARE_TO, values);
        } else if (target.owner().equals("java/util/stream/Collectors")) {
          signature.take(generic, values, true, -8);
          values.forEach(object -> change(object, signature.variables(), new HashSet<>()));
        }
      }
    }
  }

  private void connectArgument(int index, TypeRef type, java.lang.reflect.Type generic) {
    Var argument = call.argument(index);
    boolean changed = JdkMethods.changesArgument(target, index, type);
    signature.take(generic, argument, changed, index);
    if (changed) {
      List<Var> values = new ArrayList<>(signature.variables());
      values.addAll(Arrays.asList(call.operands).subList(index + 1, call.operands.length));
      boolean onlyRead =
          type.name.matches("java/util/Iterator|java/nio/ByteBuffer")
              && !target.name().equals("read");
      argument.forEach(object -> change(object, values, onlyRead ? null : new HashSet<>()));
      if (generic == Object[].class && index + 1 < call.operands.length) {
        argument.forEach(array -> heap.fill(array, 0, call.operands[call.operands.length - 1]));
      }
    } else if (!(generic instanceof java.lang.reflect.TypeVariable<?>)) {
      argument.forEach(object -> analysis.effects.readContents(call.place, object));
    }
    hidden.onArgument(index, type, argument);
    if (type.name.equals("java/lang/Throwable") && !target.name().equals("addSuppressed")) {
      argument.flowsTo(analysis.causes);
    }
  }

  private void connectResult(Method method) {
    boolean ofReceiver = JdkMethods.returnsViewOfReceiver(target);
    Var backing =
        ofReceiver ? receivers : JdkMethods.returnsViewOfArgument(target) ? call.argument(0) : null;
    boolean fluent =
        method.getReturnType() == method.getDeclaringClass()
            && (method.getDeclaringClass() == java.util.stream.BaseStream.class
                || (JdkMethods.isOfBuffer(target) && target.hasReceiver() && !ofReceiver));
    if (fluent) {
      receivers.flowsTo(call.result);
    } else if (method.getGenericReturnType() == Object.class
        || target.name().equals("newInstance")) {
      // Nothing says what it is, so a cast decides.
      call.result.add(heap.own(TypeRef.OBJECT));
    } else if (target.name().equals("getCause")) {
      analysis.causes.flowsTo(call.result);
    } else {
      signature.give(method.getGenericReturnType(), call.result, backing);
    }
    if (target.name().equals("toArray") && !slots.isEmpty()) {
      call.result.forEach(array -> heap.fill(array, 0, slots.get(0)));
      if (call.operands.length > 1) {
        call.argument(0).forEach(array -> heap.fill(array, 0, slots.get(0)));
      }
    }
  }

  void addReceiver(Obj receiver) {
    receivers.add(receiver);
    Var keys = slots.isEmpty() ? analysis.newVar() : slots.get(0);
    analysis.effects.externalCallOn(call.place, receiver, target, keys);
    if (target.name().equals("clone")) {
      call.result.add(heap.cloneOf(receiver, call));
    }
    boolean functional = JdkTypes.isFunctional(target.owner());
    boolean takesIn =
        changesReceiver
            || functional
            || target.isConstructor()
            || JdkMethods.returnsViewOfReceiver(target);
    for (int i = 0; i < slots.size(); i++) {
      // A function that was there before holds no arguments: it only gives results.
      if (!functional || !receiver.existed() || isResult(i)) {
        signature.slot(receiver, i).flowsTo(slots.get(i));
      }
      if (takesIn) {
        heap.fill(receiver, i, slots.get(i));
      }
    }
    if (changesReceiver
        || isAccessOrdered(receiver)
        || (functional && receiver.type.name.endsWith("SummaryStatistics"))) {
      List<Var> values = new ArrayList<>(call.operands.length > 1 ? slots : List.of());
      change(receiver, values, JdkMethods.onlyMovesCursor(target) ? null : new HashSet<>());
    } else {
      analysis.effects.readContents(call.place, receiver);
    }
    if (functional && receiver.lambda != null && declared != null) {
      // A default method, such as andThen, calls the function in its turn.
      Var self = analysis.newVar();
      self.add(receiver);
      signature.invoke(
          declared.getDeclaringClass(), declared.getDeclaringClass().getTypeParameters(), self, -3);
    }
    hidden.onReceiver(receiver, slots, changesReceiver);
  }

  private boolean isResult(int slot) {
    return declared instanceof Method method
        && method
            .getGenericReturnType()
            .equals(method.getDeclaringClass().getTypeParameters()[slot]);
  }

  private boolean isAccessOrdered(Obj receiver) {
    return target.name().startsWith("get")
        && Origins.makers(program, receiver).stream()
            .anyMatch(
                maker ->
                    maker.owner().equals("java/util/LinkedHashMap")
                        && maker.descriptor().equals("(IFZ)V"));
  }

  /** Changes an object, and what it is a view of unless {@code seen} is null. */
  private void change(Obj object, List<Var> values, @Nullable Set<Obj> seen) {
    if (seen == null || seen.add(object)) {
      analysis.effects.writeContents(call.place, object, target, values);
      if (seen != null && object.region == Region.FRESH) {
        heap.backing(object).forEach(behind -> change(behind, values, seen));
      }
    }
  }
}
