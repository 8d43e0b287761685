package dev.tutti.net.internal.flow;

import dev.tutti.net.traffic.Flow;
import dev.tutti.net.traffic.FlowList;
import dev.tutti.net.traffic.Trigger;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Counts the firings of a network's triggers, and releases their flows. */
public final class Triggers {
  private static final class State {
    final Trigger trigger;
    final int firstRow;
    int firings;

    State(Trigger trigger, int firstRow) {
      this.trigger = trigger;
      this.firstRow = firstRow;
    }
  }

  private final DueFlows due;

  // All by row.
  private final Map<Integer, List<State>> bySender = new HashMap<>();
  private final Map<Integer, List<State>> byReceiver = new HashMap<>();
  private final Int2ObjectOpenHashMap<Flow> waiting = new Int2ObjectOpenHashMap<>();

  public Triggers(DueFlows due) {
    this.due = due;
  }

  /** Takes on the triggers of a list whose flows have the rows from {@code firstRow}. */
  public void add(FlowList list, int firstRow) {
    for (Trigger trigger : list.triggers()) {
      State state = new State(trigger, firstRow);
      trigger.firedBySenders().forEach(flow -> listen(bySender, firstRow + flow, state));
      trigger.firedByReceivers().forEach(flow -> listen(byReceiver, firstRow + flow, state));
      trigger.starts().forEach(flow -> waiting.put(firstRow + flow, list.flows().get(flow)));
    }
  }

  private static void listen(Map<Integer, List<State>> byRow, int row, State state) {
    byRow.computeIfAbsent(row, unused -> new ArrayList<>(1)).add(state);
  }

  void sent(int row, long time) {
    fireAll(bySender, row, time);
  }

  void received(int row, long time) {
    fireAll(byReceiver, row, time);
  }

  private void fireAll(Map<Integer, List<State>> byRow, int row, long time) {
    List<State> states = byRow.isEmpty() ? null : byRow.remove(row);
    if (states != null) {
      states.forEach(state -> fire(state, time));
    }
  }

  private void fire(State state, long time) {
    int firing = ++state.firings;
    List<Integer> all = state.trigger.starts();
    List<Integer> released =
        switch (state.trigger.kind()) {
          case ONESHOT -> firing == 1 ? all : List.of();
          case BARRIER -> firing == state.trigger.count() ? all : List.of();
          case MULTISHOT -> firing <= all.size() ? all.subList(firing - 1, firing) : List.of();
        };
    for (int index : released) {
      Flow flow = waiting.remove(state.firstRow + index);
      if (flow != null) {
        due.add(new ListedFlow(state.firstRow + index, flow), time);
      }
    }
  }
}
