package dev.tutti.checker.internal.rules;

import dev.tutti.checker.internal.flow.BackPointers;
import dev.tutti.checker.internal.flow.Effects;
import dev.tutti.checker.internal.flow.Obj;
import dev.tutti.checker.internal.flow.Place;
import dev.tutti.checker.internal.flow.Region;
import dev.tutti.checker.internal.flow.Var;
import dev.tutti.checker.internal.messages.Comparisons;
import dev.tutti.checker.internal.messages.Construction;
import dev.tutti.checker.internal.program.FieldInfo;
import dev.tutti.checker.internal.program.JdkTypes;
import dev.tutti.checker.internal.program.MethodRef;
import dev.tutti.checker.internal.program.Program;
import dev.tutti.checker.internal.program.Site;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A handler may change what its node owns, read what never changes, and send events. No more. */
final class Ownership implements Effects {
  final Footprint footprint = new Footprint();

  private final Program program;
  private final Construction construction;
  private final Determinism determinism;
  private final Consumer<Violation> violations;
  private final Trespasses trespasses;
  private final LinkComparisons comparisons;
  private final LinkCalls linkCalls;
  private final List<Runnable> atFinish = new ArrayList<>();

  /** Looks into another node's containers, which are fine unless it turns out that they change. */
  private final Map<FieldInfo, List<Runnable>> foreignReads = new LinkedHashMap<>();

  /** The same for another node's fields that are not final. */
  private final Map<FieldInfo, List<Runnable>> foreignFields = new LinkedHashMap<>();

  private @Nullable Boolean allWritersAreShared;

  Ownership(
      Program program,
      Construction construction,
      Determinism determinism,
      Consumer<Violation> violations) {
    this.construction = construction;
    this.program = program;
    this.determinism = determinism;
    this.violations = violations;
    this.trespasses = new Trespasses(program, violations);
    this.comparisons = new LinkComparisons(program);
    this.linkCalls = new LinkCalls(program);
  }

  void finish(BackPointers backPointers) {
    footprint.backPointers.addAll(backPointers.all());
    footprint.linkCalls.addAll(linkCalls.finish(backPointers, violations));
    foreignFields.forEach(
        (field, reports) -> {
          if (footprint.writtenFields.contains(field)) {
            reports.forEach(Runnable::run);
          }
        });
    comparisons.report(violations);
    atFinish.forEach(Runnable::run);
    foreignReads.forEach(
        (holder, reports) -> {
          if (footprint.changesContentsOf(program, holder)) {
            reports.forEach(Runnable::run);
          }
        });
  }

  @Override
  public boolean readField(Place place, Obj holder, FieldInfo field) {
    if (reachesNode(place, holder)) {
      return false;
    }
    if (holder.region.isForeign()) {
      footprint.outsideReads.add(field);
    }
    if (holder.region == Region.DELAYED) {
      trespasses.misusesStandIn(place, "reads `" + field.name + "` of");
    } else if (holder.region.isForeign()
        && (field.isLink || (holder.region == Region.LINK && !field.isFinal()))) {
      // A link has copies of its node's final fields alone.
      trespasses.readsForeignField(place, holder, field);
    } else if (holder.region.isForeign() && !field.isFinal()) {
      foreignFields
          .computeIfAbsent(field, unused -> new ArrayList<>())
          .add(() -> trespasses.readsForeignField(place, holder, field));
      return true;
    } else if (holder.region.isShared() && field.isLink) {
      trespasses.readsSharedLink(place, holder, field);
    } else {
      return true;
    }
    return false;
  }

  @Override
  public void writeField(Place place, Obj holder, FieldInfo field, Var value) {
    boolean initializing =
        place.site().method.isConstructor()
            && (holder.region == Region.FRESH
                || place.site().operand(0).stream().allMatch(place.site()::isThis));
    if (initializing
        || Harmless.cachesView(program, place.site().method, field)
        || reachesNode(place, holder)) {
      return;
    }
    if (holder.region == Region.DELAYED) {
      trespasses.misusesStandIn(place, "writes `" + field.name + "` of");
    } else if (field.isGlobal && holder.region != Region.LINK) {
      trespasses.writesGlobalField(place, holder, field);
    } else if (holder.region.isForeign() || holder.region.isShared()) {
      trespasses.writesField(place, holder, field);
    } else if (!makesMessage(place.site(), field)) {
      footprint.writtenFields.add(field);
      if (holder.region == Region.OWN) {
        value.forEach(stored -> keep(place, field, stored));
      }
    }
  }

  /** Such a write is over before another node has the object, so nodes may share it. */
  private boolean makesMessage(Site write, FieldInfo field) {
    return program.messages().classes().contains(field.owner) && construction.isUnderWay(write, 0);
  }

  /** Checks what a handler puts into its node's lasting state. */
  private void keep(Place place, FieldInfo field, Obj stored) {
    if (stored.region == Region.DELAYED) {
      trespasses.keepsStandIn(place, stored, field);
    } else {
      reachesNode(place, stored);
    }
  }

  @Override
  public void readStatic(Place place, FieldInfo field) {
    footprint.outsideReads.add(field);
    if (!JdkTypes.isInert(field.type.name)) {
      footprint.readStatics.add(field);
    }
  }

  @Override
  public void writeStatic(Place place, FieldInfo field, Var value) {
    trespasses.writesStatic(place, field);
  }

  @Override
  public void readContents(Place place, Obj container) {
    FieldInfo holder = container.holder;
    if (container.region == Region.FOREIGN && holder != null) {
      foreignReads
          .computeIfAbsent(holder, unused -> new ArrayList<>())
          .add(() -> trespasses.readsForeignContents(place, container, holder));
    }
  }

  @Override
  public void writeContents(
      Place place, Obj container, @Nullable MethodRef call, List<Var> values) {
    determinism.changed(place, container);
    if (Harmless.toChange(program, container) || isSharedWriter(container)) {
      return;
    }
    // A container of links is the node's own.
    if (container.region == Region.FOREIGN
        || container.region == Region.PEER
        || container.region.isShared()) {
      trespasses.changesContents(place, container, call);
    } else if (container.holder != null) {
      footprint.changedContents.add(container.holder);
    }
  }

  private boolean isSharedWriter(Obj object) {
    if (!object.type.name.equals(Harmless.PRINT_WRITER)) {
      return false;
    } else if (allWritersAreShared == null) {
      allWritersAreShared = Harmless.allWritersAreShared(program);
    }
    return allWritersAreShared;
  }

  @Override
  public boolean call(Place place, Obj receiver, MethodRef call) {
    if (receiver.region == Region.LINK && !program.isJdkContainer(receiver.type)) {
      trespasses.callsOnLink(place, receiver, call);
    } else if (receiver.region == Region.FOREIGN && program.isHandler(call.owner(), call)) {
      trespasses.callsForeignHandler(place, receiver, call);
    } else {
      return !reachesNode(place, receiver, call);
    }
    return false;
  }

  @Override
  public boolean delayedCall(Place place, Obj target, MethodRef call) {
    String type =
        program.isSubtype(target.type.name, call.owner()) ? target.type.name : call.owner();
    if (!program.isHandler(type, call)) {
      trespasses.misusesStandIn(place, "calls `" + call.name() + "`, which is no @Handler, on");
    } else if (target.region == Region.FOREIGN) {
      trespasses.sendsToForeignPart(place, target);
    } else {
      return !reachesNode(place, target, call);
    }
    return false;
  }

  /** Reports a call on a node that all nodes share, and returns whether this is one. */
  private boolean reachesNode(Place place, Obj object, MethodRef call) {
    if (object.region.isShared()
        && program.isHandler(call.owner(), call)
        && program.subtypes(object.type.name).stream()
            .anyMatch(type -> program.isNode(type.name))) {
      trespasses.reachesSharedNode(place, object);
      return true;
    }
    return reachesNode(place, object);
  }

  private boolean reachesNode(Place place, Obj object) {
    boolean reaches = object.region.isShared() && program.isOnlyNodes(object.type.name);
    if (reaches) {
      trespasses.reachesSharedNode(place, object);
    }
    return reaches;
  }

  @Override
  public void target(Place place, Obj target) {
    linkCalls.add(place, target);
  }

  @Override
  public void compare(Place place, @Nullable MethodRef call, Var asked, Var other) {
    comparisons.add(place, call, asked, other);
    atFinish.add(
        () -> {
          for (Obj one : asked.objects()) {
            if (isMessage(one)
                && other.objects().stream()
                    .anyMatch(two -> isMessage(two) && two.type.equals(one.type))) {
              footprint.comparisons.add(
                  new Comparisons.Comparison(place.site(), one.type.name, call != null));
            }
          }
        });
  }

  private boolean isMessage(Obj object) {
    return object.region == Region.OWN
        && program.messages().classes().contains(program.find(object.type.name));
  }

  @Override
  public void externalCall(Place place, MethodRef call) {
    GlobalOnlyCalls.check(place, call).ifPresent(violations);
    determinism.externalCall(place, call);
  }

  @Override
  public void externalCallOn(Place place, Obj receiver, MethodRef call, Var keys) {
    // What a node inherits from the JDK may read any of its state.
    if (receiver.region == Region.PEER
        && (call.name().equals("clone")
            || (!call.name().equals("getClass")
                && program.jdkDeclares(receiver.type.name, call.name(), false)))) {
      trespasses.callsOnLink(place, receiver, call);
    }
    // A sorted set is taken to hash as well, and asks compareTo alone.
    if (call.name().matches("hashCode|equals")
        && isMessage(receiver)
        && !program.isSubtype(receiver.type.name, "java/lang/Comparable")
        && !isOfSorted(place.site().call)) {
      footprint.comparisons.add(new Comparisons.Comparison(place.site(), receiver.type.name, true));
    }
    determinism.externalCallOn(place, receiver, call, keys);
  }

  private boolean isOfSorted(@Nullable MethodRef call) {
    return call != null
        && (program.isSubtype(call.owner(), "java/util/SortedSet")
            || program.isSubtype(call.owner(), "java/util/SortedMap"));
  }
}
