package dev.tutti.net.internal.flow;

import dev.tutti.net.App;
import dev.tutti.net.Host;
import dev.tutti.runtime.Sim;
import java.util.Comparator;
import java.util.List;

/** Starts one host's listed flows, with only the next one waiting as an event. */
public final class FlowSchedule implements App {
  private final List<ListedFlow> flows;
  private int started;

  /** Takes over the list. */
  public FlowSchedule(List<ListedFlow> flows) {
    this.flows = flows;
    flows.sort(Comparator.comparingLong(listed -> listed.flow().start()));
  }

  @Override
  public void start(Host host) {
    for (; started < flows.size(); started++) {
      ListedFlow next = flows.get(started);
      long wait = next.flow().start() - Sim.now();
      if (wait > 0) {
        Sim.schedule(wait, () -> start(host));
        return;
      }
      next.start(host);
    }
  }
}
