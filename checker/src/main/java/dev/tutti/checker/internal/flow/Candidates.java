package dev.tutti.checker.internal.flow;

import dev.tutti.checker.internal.program.Callbacks;
import dev.tutti.checker.internal.program.ClassInfo;
import dev.tutti.checker.internal.program.Lambda;
import dev.tutti.checker.internal.program.MethodInfo;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import dev.tutti.checker.internal.program.TypeRef;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Runs a call on an object that is known only by its type, and by the field that holds it. */
final class Candidates {
  private final Analysis analysis;
  private final Program program;
  private final Heap heap;

  Candidates(Analysis analysis) {
    this.analysis = analysis;
    this.program = analysis.program;
    this.heap = analysis.heap;
  }

  /** The object's class is not known, so every one that it may have counts. */
  void dispatch(Call call, Obj receiver) {
    if (dispatchByMakers(call, receiver)) {
      return;
    }
    String type = receiver.type.name;
    ClassInfo ours = program.find(type);
    if (ours != null) {
      possibleTypes(receiver).forEach(each -> runEach(call, receiver, each));
      MethodInfo declared = program.resolve(type, call.target);
      if (declared == null || (declared.isAbstract() && isUnknownContainer(ours))) {
        analysis.calls.external(call).addReceiver(receiver);
      }
    } else if (!isWrittenFunction(call, receiver)) {
      analysis.calls.external(call).addReceiver(receiver);
    }
    if (receiver.holder != null && (ours == null || ours.isInterface())) {
      Callbacks.Pool pool = program.callbacks().in(receiver.holder);
      for (String candidate : ours == null ? pool.classes : Set.<String>of()) {
        runEach(call, receiver, candidate);
      }
      for (Lambda lambda : pool.lambdas) {
        if (program.isSubtype(lambda.type, type)
            && program.isSubtype(lambda.type, call.target.owner())) {
          call.operands[0].add(heap.existingLambda(lambda, receiver.region, receiver.root));
        }
      }
    }
  }

  /** Returns whether all that its field is ever given is in sight, and then runs only that. */
  private boolean dispatchByMakers(Call call, Obj receiver) {
    List<Site> makers = Origins.ownMakers(program, receiver);
    for (Site maker : makers) {
      if (maker.lambda != null && program.isSubtype(maker.lambda.type, call.target.owner())) {
        call.operands[0].add(heap.existingLambda(maker.lambda, receiver.region, receiver.root));
      } else if (maker.call != null && program.isSubtype(maker.call.owner(), call.target.owner())) {
        MethodInfo method = program.resolve(maker.call.owner(), call.target);
        Obj narrowed = heap.cast(receiver, TypeRef.of(maker.call.owner()));
        MethodInfo named = program.resolve(call.target.owner(), call.target);
        if (method == null || method.isAbstract() || narrowed == null) {
          analysis.calls.external(call).addReceiver(receiver);
        } else {
          analysis.calls.run(call, named != null && named.isPrivate() ? named : method, narrowed);
        }
      }
    }
    return !makers.isEmpty();
  }

  /** What a shared lambda returns is for its code to say, and need not be shared. */
  private boolean isWrittenFunction(Call call, Obj receiver) {
    if (receiver.holder == null || !receiver.region.isShared()) {
      return false;
    }
    Callbacks.Pool pool = program.callbacks().in(receiver.holder);
    return pool.held.isEmpty()
        && pool.lambdas.stream()
            .anyMatch(
                lambda -> lambda.type.equals(receiver.type.name) && lambda.answers(call.target));
  }

  /** Another library's collection, of which only the interface is in sight. */
  private boolean isUnknownContainer(ClassInfo type) {
    return program.subtypes(type.name).stream().allMatch(ClassInfo::isAbstract)
        && Stream.of("java/util/Collection", "java/util/Map", "java/util/Iterator")
            .anyMatch(kind -> program.isSubtype(type.name, kind));
  }

  private void runEach(Call call, Obj receiver, String type) {
    for (MethodInfo method : program.targets(type, call.target)) {
      Obj narrowed = heap.cast(receiver, TypeRef.of(method.owner.name));
      // That nodes implement an interface too does not make this object one.
      boolean mayBeOther =
          receiver.region != Region.OWN
              && program.isNode(method.owner.name)
              && !program.isOnlyNodes(type);
      if (narrowed != null && narrowed.region == Region.PEER) {
        runOnPeer(call, receiver, narrowed, method);
      } else if (narrowed != null && !mayBeOther) {
        analysis.calls.run(call, method, narrowed);
      }
    }
  }

  /** An object that only now turns out to be a node may get an event in place of the call. */
  private void runOnPeer(Call call, Obj receiver, Obj peer, MethodInfo method) {
    if (receiver.region == Region.PEER) {
      analysis.calls.run(call, method, peer);
    } else {
      call.operands[0].add(peer);
    }
  }

  /** That one strategy has state must not forbid sharing a list of others. */
  private List<String> possibleTypes(Obj receiver) {
    String type = receiver.type.name;
    if (!receiver.region.isShared()
        || receiver.holder == null
        || (receiver.depth == 0 && !receiver.holder.name.equals("captured"))) {
      return List.of(type);
    }
    Callbacks.Pool pool = program.callbacks().in(receiver.holder);
    // An interface adds nothing: the classes behind it have joined the pool.
    List<String> classes =
        pool.classes.stream()
            .filter(each -> !Objects.requireNonNull(program.find(each)).isInterface())
            .toList();
    List<String> stored = classes.stream().filter(each -> program.isSubtype(each, type)).toList();
    boolean vague = classes.stream().anyMatch(each -> program.isSubtype(type, each));
    return vague || (stored.isEmpty() && pool.lambdas.isEmpty()) ? List.of(type) : stored;
  }
}
