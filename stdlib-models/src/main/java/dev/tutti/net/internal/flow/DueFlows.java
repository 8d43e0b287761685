package dev.tutti.net.internal.flow;

import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.ArrayList;
import java.util.List;

/** The flows that triggers have released, in order. Handlers pass it on, and never look inside. */
public final class DueFlows {
  private final List<ListedFlow> flows = new ArrayList<>();
  private long[] times = new long[1];
  private int taken;

  void add(ListedFlow flow, long time) {
    times = LongArrays.grow(times, flows.size() + 1);
    times[flows.size()] = time;
    flows.add(flow);
  }

  /** Returns whether a flow that was released up to this time has not been taken. */
  public boolean hasAny(long time) {
    return taken < flows.size() && times[taken] <= time;
  }

  public ListedFlow take() {
    return flows.get(taken++);
  }
}
