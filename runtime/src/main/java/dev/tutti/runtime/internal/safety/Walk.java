package dev.tutti.runtime.internal.safety;

import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.topology.Nodes;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Fields;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pass over all that handlers can reach, with the links in place. However many nodes share an
 * object, it is opened at most three times: when first met, when a second owner comes to it, and
 * when it turns out to be held by a field whose contents change. A {@link Ledger} keeps a walk, and
 * goes on with it after later events.
 */
final class Walk {
  private static final int OBJECTS_PER_NODE = 8;

  final Faults faults = new Faults();

  /** The classes whose code handlers may come to run. */
  final Set<Class<?>> met = new LinkedHashSet<>();

  /** Whether it stopped at a waiver that leaves one of its rules in force. */
  boolean metPartialWaiver;

  /** Why the objects that it has listed are not all that a later change could concern. */
  @Nullable String obstacle;

  boolean handlersMoveLinkContainers;

  final Verdict verdict;
  private final Set<Rule> rules;
  final Views views;
  private final Object model;
  private final Nodes nodes;
  private final IdentityHashMap<Class<?>, Shape> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Step> firstSteps;
  private final Set<Object> reported = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Step> open = new ArrayDeque<>();

  /** Walked last, so that the first two owners of an object are nodes if any are. */
  private final List<Step> common = new ArrayList<>();

  private boolean metUnmatchedView;

  /** Whether what is being reached is the value of a {@code @Link} field that is not shared. */
  private boolean inLinkField;

  private List<Field> statics = List.of();

  /** While nodes are audited again: the listed objects that have been opened again. */
  private @Nullable Set<Object> reopened;

  Walk(Verdict verdict, Set<Rule> rules, Views views, Object model, Nodes nodes) {
    this.verdict = verdict;
    this.rules = rules;
    this.views = views;
    this.model = model;
    this.nodes = nodes;
    this.firstSteps = new IdentityHashMap<>(OBJECTS_PER_NODE * nodes.all().size());
  }

  void run(long now) {
    met.add(model.getClass());
    nodes.all().forEach(node -> walk(node, now));
    walkCommon(true, 0);
  }

  /** As {@link Ledger#extend}. */
  @Nullable String extend(
      List<Ledger.Gain> gains, List<NodeState> whole, boolean withStatics, long now) {
    int classes = met.size();
    boolean moved = handlersMoveLinkContainers;
    gains.forEach(this::walk);
    reopened = Collections.newSetFromMap(new IdentityHashMap<>());
    whole.forEach(node -> walk(node, now));
    reopened = null;
    walkCommon(withStatics, classes);
    if (!faults.isEmpty()) {
      return "an object that one node has had was given to another";
    } else if (met.size() > classes
        && (moved != handlersMoveLinkContainers || !met.stream().allMatch(verdict::covers))) {
      return "a node was given an object of a new class";
    }
    return obstacle;
  }

  int size() {
    return firstSteps.size();
  }

  @Nullable Step firstStepTo(Object object) {
    return firstSteps.get(object);
  }

  private void walk(NodeState node, long now) {
    Step root = rootOf(node);
    if (!isWaived(root.shape.waived, root)) {
      open.add(root);
      for (Object pending : node.pendingState(now)) {
        reach(pending, node, root, "{a pending event}", 0, false);
      }
      drain();
    }
  }

  private void walk(Ledger.Gain gain) {
    NodeState node = nodes.find(gain.holder());
    Step first =
        Objects.requireNonNull(node != null ? rootOf(node) : firstSteps.get(gain.holder()));
    for (Step step = first; step != null; step = step == first ? first.rival : null) {
      step.changed = first.changed;
      for (Shape.Edge edge : step.shape.edges) {
        if (Fields.get(edge.field(), step.object) == gain.value()) {
          follow(step, edge, gain.value());
        }
      }
      // Handlers see a copy of a container of links, with a link in place of the node.
      if ((step.shape.isClosed || step.object instanceof Object[])
          && !(step.holdsLinks && Nodes.isNode(gain.value()))) {
        reach(gain.value(), step.owner, step, null, 0, step.changed);
      }
    }
    drain();
  }

  private Step rootOf(NodeState node) {
    return new Step(node.object, shapeOf(node.object), node, null, node, 0);
  }

  /** {@code classes} is how many had been met when the static fields were last looked for. */
  private void walkCommon(boolean withStatics, int classes) {
    if (met.size() > classes) {
      statics = verdict.statics.usedBy(met);
    }
    for (Field field : withStatics || met.size() > classes ? statics : List.<Field>of()) {
      if (!isWaived(Rule.waivedOn(field), null)) {
        reach(ReadStatics.valueOf(field), null, null, field, 0, false);
      }
    }
    for (int i = 0; i < common.size(); i++) {
      arrive(common.get(i));
      drain();
    }
    common.clear();
  }

  /** Returns whether another walk would see further, since it would know what is behind a view. */
  boolean matchViews() {
    return metUnmatchedView && views.match(firstSteps.keySet());
  }

  private void drain() {
    for (Step step = open.poll(); step != null; step = open.poll()) {
      expand(step);
    }
  }

  private void expand(Step step) {
    Shape shape = step.shape;
    for (Shape.Edge edge : shape.edges) {
      Object value = Fields.get(edge.field(), step.object);
      if (value != null) {
        follow(step, edge, value);
      }
    }
    if (shape.view != Views.Kind.NONE) {
      Object backing = views.behind(step.object, shape.view);
      if (backing != null) {
        reach(backing, step.owner, step, "{behind the view}", 0, step.changed);
        return;
      }
      metUnmatchedView |= shape.view != Views.Kind.WRAPPER;
    }
    if (obstacle == null
        && (shape.view != Views.Kind.NONE
            || (shape.mayBeView && Holders.hidesItsContents(step.object)))) {
      obstacle = step.path() + " is a view of a container that the audit cannot find";
    }
    if (step.object instanceof Class<?> type) {
      met.add(type);
    } else if (step.object instanceof Member member) {
      met.add(member.getDeclaringClass());
    } else if (shape.isClosed || step.object instanceof Object[]) {
      JdkObjects.list(
          step.object,
          (held, via, index) -> reach(held, step.owner, step, via, index, step.changed));
    }
  }

  private void follow(Step step, Shape.Edge edge, Object value) {
    if (!isWaived(edge.waived(), step)) {
      NodeState owner = edge.isGlobal() ? null : step.owner;
      inLinkField = edge.isLink() && !step.isShared;
      reach(value, owner, step, edge.field(), 0, step.changed || edge.changed());
      inLinkField = false;
    }
  }

  private void reach(
      @Nullable Object object,
      @Nullable NodeState owner,
      @Nullable Step from,
      @Nullable Object via,
      int index,
      boolean changed) {
    if (object == null || (owner != null && object == owner.object)) {
      return;
    }
    Shape shape = shapeOf(object);
    if (shape.kind == Shape.Kind.INERT && object != model) {
      if (object instanceof LinkProxy
          && from != null
          && from.isShared
          && !from.holdsLinks
          && obstacle == null) {
        // The wiring lists such a link for its first holder only.
        obstacle = "nodes share " + from.path() + ", which holds a link";
      }
      return;
    }
    Step step = new Step(object, shape, owner, from, via, index);
    step.isShared = from != null && from.isShared;
    step.holdsLinks =
        shape.kind == Shape.Kind.CONTENTS && (inLinkField || (from != null && from.holdsLinks));
    if (shape.kind == Shape.Kind.NODE) {
      if (owner != null && rules.contains(Rule.NO_OTHER_NODES) && !isReference(step)) {
        NodeState other = nodes.find(object);
        faults.otherNode(
            step,
            other != null
                ? other.toString()
                : "a " + Faults.nameOf(object) + " that was never given to world.add");
      }
    } else if (object == model && owner != null && step.isCaptured()) {
      if (rules.contains(Rule.NO_SHARING)) {
        faults.capturedModel(step);
      }
    } else if (!isWaived(shape.waived, step)) {
      step.changed = changed && shape.kind == Shape.Kind.CONTENTS;
      if (owner != null && object != model && shape.kind != Shape.Kind.CONSTANT) {
        arrive(step);
      } else if (from != null && from.owner == null) {
        arrive(step);
      } else {
        common.add(owner == null ? step : new Step(object, shape, null, from, via, index));
      }
    }
  }

  /** Any node may hold an addressable one, but not where the checker took it for its own. */
  private boolean isReference(Step step) {
    return step.object instanceof Addressable
        && nodes.find(step.object) != null
        && !step.isOneOf(verdict.facts.backPointers());
  }

  private void arrive(Step step) {
    Step first = firstSteps.putIfAbsent(step.object, step);
    if (first == null) {
      if (reopened != null) {
        reopened.add(step.object);
      }
      open.add(step);
      return;
    }
    boolean news = step.changed && !first.changed;
    first.changed |= step.changed;
    step.changed = first.changed;
    if (first.rival == null && step.owner != first.owner) {
      first.rival = step;
      step.isShared = true;
      news = true;
    }
    if (!news) {
      if (reopened != null && first.rival == null && reopened.add(step.object)) {
        open.add(step);
      }
      return;
    }
    Step rival = first.rival;
    if (rival != null && rules.contains(Rule.NO_SHARING) && mayChange(first)) {
      if (reported.add(step.object)) {
        faults.shared(first, step.owner != first.owner ? step : rival);
      }
    } else {
      open.add(step);
    }
  }

  private static boolean mayChange(Step step) {
    boolean isSeenThrough = step.shape.isReadOnly || JdkObjects.isHarmless(step.object);
    return step.shape.change != null || (step.changed && !isSeenThrough);
  }

  private boolean isWaived(Set<Rule> waived, @Nullable Step at) {
    if (waived.isEmpty() || Collections.disjoint(waived, rules)) {
      return false;
    }
    if (obstacle == null && at != null && at.owner != null) {
      obstacle = "a @Waive at " + at.path() + " hides what that node holds";
    }
    metPartialWaiver |= !waived.containsAll(rules);
    return true;
  }

  private Shape shapeOf(Object object) {
    Shape shape = shapes.get(object.getClass());
    if (shape == null) {
      shape = verdict.shapeOf(object.getClass());
      shapes.put(object.getClass(), shape);
      met.add(shape.code);
      handlersMoveLinkContainers |= shape.movesLinkContainers;
    }
    return shape;
  }
}
