package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.Getters;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Names;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;

/** Finds what each call runs, object by object, and passes the arguments on. */
final class Calls {
  private final Analysis analysis;
  private final Program program;
  private final Heap heap;
  private final Candidates candidates;
  private final Set<Call> sent = new HashSet<>();
  private final Map<List<?>, Call> calls = new HashMap<>();

  Calls(Analysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.heap = analysis.heap;
    this.candidates = new Candidates(analysis);
  }

  /** Returns a call, whose operands the caller fills. {@code role} tells apart two of one site. */
  Call at(Place place, Site site, MethodRef target, int role) {
    List<?> key = List.of(place.frame(), place.site(), site, target, role);
    Call call = calls.get(key);
    if (call == null) {
      call = new Call(analysis, place, site, target);
      calls.put(key, call);
      start(call);
    }
    return call;
  }

  /**
   * Makes a call that the JDK makes by itself, such as {@code toString}, on all of some objects.
   */
  void implicit(Place place, Site site, MethodRef target, Var receivers) {
    receivers.forEach(
        object -> {
          if (program.isSubtype(object.type.name, target.owner())) {
            Call call = at(place, site, target, -1);
            for (Var operand : call.operands) {
              operand.add(object);
            }
          }
        });
  }

  void read(Place place, Obj holder, FieldInfo field, Var result) {
    if (analysis.effects.readField(place, holder, field)) {
      heap.read(holder, field).flowsTo(result);
    }
  }

  private void start(Call call) {
    MethodRef target = call.target;
    MethodInfo named = program.resolve(target.owner(), target);
    if (named == null) {
      analysis.effects.externalCall(call.place, target);
    }
    if (target.owner().startsWith(Names.RUNTIME)) {
      runtimeCall(call);
    }
    if (target.hasReceiver()) {
      call.operands[0].forEach(receiver -> dispatch(call, receiver));
    }
    if (named != null && !target.hasReceiver()) {
      run(call, named, null);
    } else if (named == null && (!target.hasReceiver() || JdkTypes.isInert(target.owner()))) {
      external(call);
    }
  }

  private void runtimeCall(Call call) {
    MethodRef target = call.target;
    if (target.returnsStandIn()) {
      Obj delayed =
          heap.made(Region.DELAYED, call.place.frame(), call.site, TypeRef.OBJECT, target);
      call.argument(1).flowsTo(heap.backing(delayed));
      call.argument(1).forEach(behind -> analysis.effects.target(call.place, behind));
      call.result.add(delayed);
    } else if (target.is(Names.SIM, "schedule") || target.is(Names.ALARM, Names.CONSTRUCTOR)) {
      call.operands[1].flowsTo(at(call.place, call.site, JdkMethods.RUN, 0).operands[0]);
    }
    if (!target.returnsStandIn()) {
      call.result.add(heap.own(TypeRef.of(Type.getReturnType(target.descriptor()))));
    }
  }

  private void dispatch(Call call, Obj receiver) {
    MethodRef target = call.target;
    boolean mayBeEvent = callsHandlerOfAddressable(receiver, target);
    if (mayBeEvent && target.equals(call.place.site().used()) && !call.isDelivery) {
      analysis.effects.target(call.place, receiver);
    }
    if (receiver.region == Region.DELAYED) {
      heap.backing(receiver).forEach(behind -> dispatchLater(call, behind));
    } else if (receiver.region == Region.PEER && mayBeEvent) {
      send(call);
    } else if (receiver.region == Region.LINK && !program.isJdkContainer(receiver.type)) {
      callOnLink(call, receiver);
    } else if (!analysis.effects.call(call.place, receiver, target)) {
      return;
    } else if (receiver.lambda != null
        && receiver.lambda.answers(target)
        && !isOwnDefault(receiver, target)) {
      runLambda(call, receiver, receiver.lambda);
    } else if (target.kind() == MethodRef.Kind.EXACT || receiver.exact) {
      MethodInfo named = program.resolve(target.owner(), target);
      boolean fixed = target.kind() == MethodRef.Kind.EXACT || (named != null && named.isPrivate());
      MethodInfo method = fixed ? named : program.resolve(receiver.type.name, target);
      if (method != null && !method.isAbstract()) {
        run(call, method, receiver);
      } else {
        external(call).addReceiver(receiver);
      }
    } else {
      candidates.dispatch(call, receiver);
    }
  }

  private boolean callsHandlerOfAddressable(Obj receiver, MethodRef call) {
    return receiver.region != Region.DELAYED
        && call.kind() == MethodRef.Kind.VIRTUAL
        && program.addressable(receiver.type.name).stream()
            .anyMatch(node -> program.isHandler(node.name, call));
  }

  /** A default method may have the name and the arity of the one that the lambda implements. */
  private boolean isOwnDefault(Obj lambda, MethodRef target) {
    MethodInfo method = program.resolve(lambda.type.name, target);
    return method != null && !method.isAbstract() && !method.isBridge();
  }

  /** The handler is an entry point anyway, but only here is it known what a new part holds. */
  private void dispatchLater(Call call, Obj behind) {
    send(call);
    if (!analysis.effects.delayedCall(call.place, behind, call.target)
        || behind.region == Region.OWN
        || behind.region == Region.LINK
        || behind.region == Region.PEER) {
      return;
    }
    Call event = at(call.place, call.site, call.target, -2);
    event.isDelivery = true;
    event.operands[0].add(behind);
    Type[] arguments = Type.getArgumentTypes(call.target.descriptor());
    for (int i = 0; i < arguments.length; i++) {
      event.argument(i).add(heap.own(TypeRef.of(arguments[i])));
    }
  }

  /** Copying a message reads all of it, and some of that may be another node's. */
  private void send(Call call) {
    if (call.operands.length == 1 || !sent.add(call)) {
      return;
    }
    Var copied = analysis.newVar();
    Stream.of(call.operands).skip(1).forEach(argument -> argument.flowsTo(copied));
    copied.forEach(
        object -> {
          if (object.region != Region.FOREIGN && object.region != Region.FRESH) {
            return;
          }
          if (program.isJdkContainer(object.type)) {
            analysis.effects.readContents(call.place, object);
            heap.slot(object, 0).flowsTo(copied);
            if (program.isSubtype(object.type.name, "java/util/Map")) {
              heap.slot(object, 1).flowsTo(copied);
            }
          }
          program.supertypes(object.type.name).stream()
              .flatMap(name -> Stream.ofNullable(program.find(name)))
              .flatMap(type -> type.fields().stream())
              .filter(field -> !field.isStatic())
              .forEach(field -> read(call.place, object, field, copied));
        });
  }

  private void callOnLink(Call call, Obj link) {
    MethodRef target = call.target;
    String type =
        program.isSubtype(link.type.name, target.owner()) ? link.type.name : target.owner();
    Set<MethodInfo> methods = program.targets(type, target);
    if (program.isHandler(type, target)) {
      send(call);
      return;
    } else if (JdkMethods.isObjectMethod(target)) {
      return;
    }
    List<FieldInfo> returned = new ArrayList<>();
    for (MethodInfo method : methods) {
      FieldInfo field = Getters.fieldOf(program, method);
      if (field != null) {
        returned.add(field);
      }
    }
    if (methods.isEmpty()
        || returned.size() < methods.size()
        || program.subtypes(type).stream()
            .anyMatch(
                node ->
                    program.isNode(node.name) && program.links().override(node, target.name()))) {
      analysis.effects.call(call.place, link, target);
    } else {
      returned.forEach(field -> read(call.place, link, field, call.result));
    }
  }

  private void runLambda(Call call, Obj object, Lambda lambda) {
    MethodRef body = lambda.body;
    Call inner = at(new Place(call.place.frame(), lambda.site), call.site, body, 0);
    int next = 0;
    if (body.isConstructor()) {
      Obj made =
          heap.made(Region.FRESH, call.place.frame(), lambda.site, TypeRef.of(body.owner()), body);
      made.exact = true;
      inner.operands[next++].add(made);
      call.result.add(JdkTypes.isInert(body.owner()) ? null : made);
    }
    for (FieldInfo captured : lambda.captured) {
      heap.read(object, captured).flowsTo(inner.operands[next++]);
    }
    for (int i = 0; i < lambda.parameters.size() && next < inner.operands.length; i++) {
      TypeRef type = lambda.parameters.get(i);
      Var parameter = inner.operands[next++];
      parameter.add(heap.constantsOf(type));
      call.argument(i).forEach(argument -> parameter.add(heap.cast(argument, type)));
    }
    inner.result.flowsTo(call.result);
  }

  void run(Call call, MethodInfo method, @Nullable Obj receiver) {
    Frame callee = analysis.calleeOf(call, method, receiver);
    if (!call.callees.add(callee)) {
      return;
    }
    call.place.frame().callees.add(new Frame.Edge(call.site, callee));
    for (int i = receiver == null ? 0 : 1;
        i < Math.min(call.operands.length, callee.parameters.length);
        i++) {
      call.operands[i].flowsTo(callee.parameters[i]);
    }
    callee.result.flowsTo(call.result);
    callee.thrown.flowsTo(call.place.frame().thrown);
  }

  JdkCall external(Call call) {
    JdkCall external = call.external;
    if (external == null) {
      external = new JdkCall(analysis, call);
      call.external = external;
      external.connect();
    }
    return external;
  }
}
