package dev.tutti.checker.internal.flow;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A growing set of objects. Whatever joins it is passed on to those that follow it. */
public final class Var {
  private static final int MOST_SCANNED = 8;

  private final Analysis analysis;
  private final Effort.@Nullable Account account;
  private final List<Obj> objects = new ArrayList<>(2);
  private final List<Consumer<Obj>> followers = new ArrayList<>(2);
  private @Nullable Set<Obj> index;
  private int passedOn;

  Var(Analysis analysis) {
    this.analysis = analysis;
    this.account = analysis.account;
  }

  void add(@Nullable Obj object) {
    if (object == null || (index != null ? !index.add(object) : objects.contains(object))) {
      return;
    }
    objects.add(object);
    if (index == null && objects.size() > MOST_SCANNED) {
      index = new HashSet<>(objects);
    }
    if (objects.size() == passedOn + 1) {
      analysis.later(this::passOn);
    }
    for (int i = 0; i < object.alternatives.size(); i++) {
      add(object.alternatives.get(i));
    }
  }

  void flowsTo(Var other) {
    if (other != this) {
      forEach(other::add);
    }
  }

  /** Runs the action once for each object, those to come included. */
  public void forEach(Consumer<Obj> action) {
    followers.add(action);
    analysis.effort.spend(account, passedOn);
    for (int i = 0, known = passedOn; i < known; i++) {
      action.accept(objects.get(i));
    }
  }

  /** Returns the objects so far. */
  public List<Obj> objects() {
    return objects;
  }

  private void passOn() {
    analysis.account = account;
    while (passedOn < objects.size()) {
      Obj object = objects.get(passedOn++);
      analysis.effort.spend(account, followers.size());
      for (int i = 0, known = followers.size(); i < known; i++) {
        followers.get(i).accept(object);
      }
    }
  }
}
