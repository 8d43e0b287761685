package dev.tutti.net.internal.flow;

import dev.tutti.net.App;
import dev.tutti.net.Host;
import dev.tutti.net.traffic.Flow;
import dev.tutti.runtime.Sim;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;

/** Starts one host's listed flows, with only the next one waiting as an event. */
final class FlowSchedule implements App {
  final int source;

  /** Each flow's place among all that are listed. Every array here is in order of start. */
  final int[] ids;

  /** The connection of each flow that has started. */
  final int[] connections;

  int started;

  private final int[] destinations;
  private final long[] sizes;
  private final long[] starts;

  FlowSchedule(int source, IntList ownIds, List<Flow> listed) {
    this.source = source;
    ids = ownIds.toIntArray();
    IntArrays.stableSort(ids, (a, b) -> Long.compare(listed.get(a).start(), listed.get(b).start()));
    connections = new int[ids.length];
    destinations = new int[ids.length];
    sizes = new long[ids.length];
    starts = new long[ids.length];
    for (int i = 0; i < ids.length; i++) {
      Flow flow = listed.get(ids[i]);
      destinations[i] = flow.destination();
      sizes[i] = flow.bytes();
      starts[i] = flow.start();
    }
  }

  @Override
  public void start(Host host) {
    long now = Sim.now();
    for (; started < ids.length && starts[started] <= now; started++) {
      connections[started] = host.startFlow(destinations[started], sizes[started]);
    }
    if (started < ids.length) {
      Sim.schedule(starts[started] - now, () -> start(host));
    }
  }
}
