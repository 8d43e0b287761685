package dev.tutti.net.traffic;

import java.util.List;

/** Flows, and the triggers that chain them. A flow that a trigger starts ignores its own start. */
public record FlowList(List<Flow> flows, List<Trigger> triggers) {
  public FlowList {
    flows = List.copyOf(flows);
    triggers = List.copyOf(triggers);
  }
}
