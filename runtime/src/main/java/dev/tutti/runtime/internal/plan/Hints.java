package dev.tutti.runtime.internal.plan;

import dev.tutti.runtime.ExpectedLoad;
import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.SimThread;
import dev.tutti.runtime.internal.topology.Nodes;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** What a model has said about the placing of its nodes. */
public final class Hints {
  private final Nodes nodes;
  private final List<Consumer<ExpectedLoad>> estimators = new ArrayList<>();
  private final BitSet kept = new BitSet();

  public Hints(Nodes nodes) {
    this.nodes = nodes;
  }

  public void expect(Consumer<ExpectedLoad> estimator) {
    estimators.add(estimator);
  }

  public void keepInPlace(int node) {
    kept.set(node);
  }

  /** If so, some state cannot be saved, and a checkpoint has to resume by replay. */
  public boolean keepsNodesInPlace() {
    return !kept.isEmpty();
  }

  int[] keptNodes() {
    return kept.stream().toArray();
  }

  String nameOf(int node) {
    return nodes.all().get(node).toString();
  }

  /** Asks the estimators. Empty if they expect nothing. */
  Optional<Loads> estimate() {
    if (estimators.isEmpty()) {
      return Optional.empty();
    }
    Context paused = Thread.currentThread() instanceof SimThread thread ? thread.glimpse() : null;
    Tally tally = new Tally(paused == null ? 0 : paused.now);
    try {
      // A plain run never calls them, so they must not reach the simulation.
      if (paused != null) {
        Context.leave();
      }
      estimators.forEach(estimator -> estimator.accept(tally));
    } catch (RuntimeException e) {
      throw new SimulationException("The model failed in an estimator of world.expectLoad", e);
    } finally {
      if (paused != null) {
        paused.enter();
      }
    }
    return Optional.of(tally.loads()).filter(loads -> loads.total() > 0);
  }

  private final class Tally implements ExpectedLoad {
    private final long now;
    private final double[] work = new double[nodes.all().size()];
    private final Long2DoubleOpenHashMap sent = new Long2DoubleOpenHashMap();

    Tally(long now) {
      this.now = now;
    }

    @Override
    public long now() {
      return now;
    }

    @Override
    public void send(Object from, Object to, double events) {
      long sender = nodes.require(from, "The first argument of load.send").id;
      int target = nodes.require(to, "The second argument of load.send").id;
      work[target] += checked(events);
      sent.addTo(sender << 32 | target, events);
    }

    @Override
    public void work(Object node, double events) {
      work[nodes.require(node, "The first argument of load.work").id] += checked(events);
    }

    private double checked(double events) {
      if (!(events >= 0 && Double.isFinite(events))) {
        throw new IllegalArgumentException("A load is 0 or more events, not " + events);
      }
      return events;
    }

    Loads loads() {
      Loads loads = new Loads(work);
      sent.long2DoubleEntrySet()
          .fastForEach(
              pair ->
                  loads.addTraffic(
                      (int) (pair.getLongKey() >> 32),
                      (int) pair.getLongKey(),
                      pair.getDoubleValue()));
      return loads;
    }
  }
}
