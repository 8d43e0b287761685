package dev.tutti.runtime.internal.safety;

import dev.tutti.checker.internal.SharedClasses;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.topology.Nodes;
import dev.tutti.runtime.internal.value.Sharing;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps one run from starting or going on unless its code and its objects are known to be safe. */
public final class Safety {
  private final Object model;
  private final boolean sequential;

  /** The classes in the nodes' state that the model's own check did not cover. */
  private final List<Class<?>> extras = new ArrayList<>();

  public final Sharing sharing = new Sharing();

  private final WeakIdentitySet outside = new WeakIdentitySet();
  private Verdict verdict;
  private boolean noted;

  /** Refuses a model whose code has errors, unless it is to run on the sequential kernel. */
  public Safety(Object model, boolean sequential) {
    this.model = model;
    this.sequential = sequential;
    this.verdict = verify();
  }

  /** Returns whether the global event made at {@code site} leaves what refers to what alone. */
  public boolean isQuiet(String site) {
    return site.equals(CallSites.STOP)
        || (verdict.errors.isEmpty() && verdict.facts.quietEvents().contains(site));
  }

  /** Takes a static field, or one of a node that handlers might read through a link. */
  public boolean isReadByHandlers(Field field) {
    String key = field.getDeclaringClass().getName() + "#" + field.getName();
    return field.isEnumConstant() || verdict.facts.outsideReads().contains(key);
  }

  /** Returns the classes that audits have added to the model's own check. */
  public List<Class<?>> extras() {
    return List.copyOf(extras);
  }

  /** Checks the {@link #extras} of the run that this one goes on from. */
  public void cover(List<Class<?>> classes) {
    if (extras.addAll(classes)) {
      verdict = verify();
    }
  }

  /** Returns whether handlers may ask for a global event or for the stop. */
  public boolean handlersRequest() {
    return !verdict.facts.requesters().isEmpty();
  }

  /**
   * Names a class that would not tell what a global event touches, if there is one.
   *
   * @param loaded the classes without barriers that the model has found by reflection
   */
  public @Nullable String firstWithoutBarriers(Set<Class<?>> loaded) {
    for (Class<?> type : loaded) {
      if (type == ServiceLoader.class || !verdict.covers(type)) {
        return type == ServiceLoader.class ? "what a ServiceLoader finds" : type.getName();
      }
    }
    Set<String> names = verdict.facts.withoutBarriers();
    return names.isEmpty() ? null : names.iterator().next();
  }

  /**
   * Refuses nodes that share what handlers change, or that hold each other without a link. Returns
   * what it has learned, or null for a model with errors.
   */
  public @Nullable Ledger audit(Nodes nodes, long now) {
    // A model with errors runs on one thread, and has had its warning.
    while (verdict.errors.isEmpty()) {
      List<Walk> walks = walk(nodes, now);
      List<Class<?>> uncovered =
          walks.stream()
              .flatMap(walk -> walk.met.stream())
              .filter(type -> !verdict.covers(type))
              .distinct()
              .sorted(Comparator.comparing(Class::getName))
              .toList();
      if (uncovered.isEmpty()) {
        refuse(walks.stream().flatMap(walk -> walk.faults.describe().stream()).toList(), now);
        return new Ledger(walks.get(0), nodes, outside);
      }
      extras.addAll(uncovered);
      verdict = verify();
    }
    return null;
  }

  private List<Walk> walk(Nodes nodes, long now) {
    Views views = new Views();
    Walk whole = walk(EnumSet.allOf(Rule.class), views, nodes, now);
    if (!whole.metPartialWaiver) {
      return List.of(whole);
    }
    List<Walk> walks =
        EnumSet.allOf(Rule.class).stream()
            .map(rule -> walk(EnumSet.of(rule), views, nodes, now))
            .toList();
    // A ledger keeps the first, for sharing. Outside the nodes, the other rule has no say.
    walks.get(0).obstacle = whole.obstacle != null ? whole.obstacle : walks.get(0).obstacle;
    return walks;
  }

  private Walk walk(Set<Rule> rules, Views views, Nodes nodes, long now) {
    Walk walk;
    do {
      walk = new Walk(verdict, rules, views, model, nodes);
      walk.run(now);
    } while (walk.matchViews());
    return walk;
  }

  private void refuse(List<String> faults, long now) {
    if (!faults.isEmpty()) {
      throw new SimulationException(
          "The nodes of %s are not separate %s:\n%s"
              .formatted(
                  name(),
                  now == 0 ? "at the start" : "after the global events at " + Time.format(now),
                  String.join("\n", faults)));
    }
  }

  private Verdict verify() {
    Verdict found = Verdict.of(model.getClass(), extras, this::noteCheck);
    if (!found.errors.isEmpty()) {
      String errors =
          name() + " did not pass the safety check:\n" + String.join("\n", found.errors);
      if (!sequential) {
        throw new SimulationException(
            errors
                + "\nFix this and compile all of the model again. Until then, only --kernel sequential runs it.");
      }
      System.err.println("warning: " + errors + "\nIt runs only because the kernel is sequential.");
    }
    sharing.adopt(found.errors.isEmpty() ? found.facts.sharedClasses() : SharedClasses.NONE);
    return found;
  }

  private void noteCheck(String reason) {
    if (!noted) {
      noted = true;
      System.err.println(
          "note: Checking "
              + name()
              + " now, since "
              + reason
              + ". To save this time, compile all of the model together, with javac and Tutti's processor.");
    }
  }

  private String name() {
    return model.getClass().getSimpleName();
  }
}
