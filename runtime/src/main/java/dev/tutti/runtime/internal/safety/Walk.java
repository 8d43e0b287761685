package dev.tutti.runtime.internal.safety;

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
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One pass over all that handlers can reach, with the links in place. However many nodes share an
 * object, it is opened at most three times: when first met, when a second owner comes to it, and
 * when it turns out to be held by a field whose contents change.
 */
final class Walk {
  private static final int OBJECTS_PER_NODE = 8;

  final Faults faults = new Faults();

  /** The classes whose code handlers may come to run. */
  final Set<Class<?>> met = new LinkedHashSet<>();

  /** Whether it stopped at a waiver that leaves one of its rules in force. */
  boolean metPartialWaiver;

  private final Verdict verdict;
  private final Set<Rule> rules;
  private final Views views;
  private final Object model;
  private final Nodes nodes;
  private final IdentityHashMap<Class<?>, Shape> shapes = new IdentityHashMap<>();
  private final IdentityHashMap<Object, Step> firstSteps;
  private final Set<Object> reported = Collections.newSetFromMap(new IdentityHashMap<>());
  private final ArrayDeque<Step> open = new ArrayDeque<>();

  /** Walked last, so that the first two owners of an object are nodes if any are. */
  private final List<Step> common = new ArrayList<>();

  private boolean metUnmatchedView;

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
    for (NodeState node : nodes.all()) {
      Step root = new Step(node.object, shapeOf(node.object), node, null, node, 0);
      if (!isWaived(root.shape.waived)) {
        open.add(root);
        for (Object pending : node.pendingState(now)) {
          reach(pending, node, root, "{a pending event}", 0, false);
        }
        drain();
      }
    }
    for (Field field : verdict.statics.usedBy(met)) {
      if (!isWaived(Rule.waivedOn(field))) {
        reach(ReadStatics.valueOf(field), null, null, field, 0, false);
      }
    }
    for (int i = 0; i < common.size(); i++) {
      arrive(common.get(i));
      drain();
    }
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
      if (value != null && !isWaived(edge.waived())) {
        NodeState owner = edge.isGlobal() ? null : step.owner;
        reach(value, owner, step, edge.field(), 0, step.changed || edge.changed());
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
      return;
    }
    Step step = new Step(object, shape, owner, from, via, index);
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
    } else if (!isWaived(shape.waived)) {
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
      open.add(step);
      return;
    }
    boolean news = step.changed && !first.changed;
    first.changed |= step.changed;
    step.changed = first.changed;
    if (first.rival == null && step.owner != first.owner) {
      first.rival = step;
      news = true;
    }
    if (!news) {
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

  private boolean isWaived(Set<Rule> waived) {
    if (waived.isEmpty() || Collections.disjoint(waived, rules)) {
      return false;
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
    }
    return shape;
  }
}
