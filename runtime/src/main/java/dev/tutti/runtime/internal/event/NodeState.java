package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.SimulationException;
import dev.tutti.runtime.internal.value.Hashing;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the runtime keeps for one node. Only the thread that runs the node touches it. */
public final class NodeState {
  /** The id under which global events send, draw random numbers and print. */
  public static final int GLOBAL = -1;

  public static final int MAX_NODES = (1 << 24) - 1;

  public final int id;
  public final Object object;
  public final Dispatcher dispatcher;
  public long digest;

  /** When the node's latest event ran. */
  public long latestTime;

  /** Counts the events that the node has sent and the timers it has set: their send order. */
  public long sends;

  /** Set once a handler has thrown, after which the node gets no more events. */
  public boolean failed;

  /** Runs on a follower before the node goes back to the leader. */
  public @Nullable Runnable pack;

  long randomState;
  private @Nullable TimerTable timers;
  private @Nullable PendingParts parts;
  private @Nullable FarEvents far;

  /** The ways to addressable nodes that a global event has changed for this sender alone. */
  private @Nullable Int2ObjectMap<Route> ownRoutes;

  public NodeState(int id, Object object, Dispatcher dispatcher, long seed) {
    this.id = id;
    this.object = object;
    this.dispatcher = dispatcher;
    this.randomState = Hashing.mix(Hashing.mix(seed) + Hashing.GOLDEN * (id + 2L));
  }

  /** Makes the stand-in for a node that global events run as. */
  public static NodeState global(long seed) {
    Dispatcher none =
        new Dispatcher(Object.class, LinkProxy.class) {
          @Override
          public void dispatch(Object target, int handler, Inbox in) {
            throw new AssertionError("No event is sent to the global events");
          }
        };
    return new NodeState(GLOBAL, none, none, seed);
  }

  /** Returns a number that changes with every random number that the node draws. */
  public long randomPosition() {
    return randomState;
  }

  Route ownRouteOr(Route address) {
    return ownRoutes == null ? address : ownRoutes.getOrDefault(address.target, address);
  }

  /** Returns this node's own way to an addressable one, which starts as its address. */
  public Route ownRouteTo(NodeState target, Route address) {
    if (ownRoutes == null) {
      ownRoutes = new Int2ObjectLinkedOpenHashMap<>(2);
    }
    return ownRoutes.computeIfAbsent(target.id, unused -> Route.to(target, address.delay));
  }

  public Collection<Route> ownRoutes() {
    return ownRoutes == null ? List.of() : ownRoutes.values();
  }

  public TimerTable timers() {
    if (timers == null) {
      timers = new TimerTable();
    }
    return timers;
  }

  FarEvents far() {
    if (far == null) {
      far = new FarEvents();
    }
    return far;
  }

  /** Returns why the run cannot finish, if the node awaits a time past the end of time. */
  public Optional<SimulationException> overflow() {
    return far == null ? Optional.empty() : far.asFailure(this);
  }

  List<TimerState> unlistTimers() {
    return timers == null ? List.of() : timers.unlistAll();
  }

  void sendsToPart(Object part, long time, long now) {
    if (parts == null) {
      parts = new PendingParts();
    }
    parts.add(part, time, now);
  }

  /**
   * Returns the state that the node's fields need not lead to, as a global event at {@code now}
   * finds it: the actions of timers that are set, and the parts that await events.
   */
  public List<Object> pendingState(long now) {
    List<Object> pending = new ArrayList<>();
    if (timers != null) {
      pending.addAll(timers.pendingActions());
    }
    if (far != null) {
      pending.addAll(far.actions());
    }
    if (parts != null) {
      parts.listInto(pending, now);
    }
    return pending;
  }

  @Override
  public String toString() {
    return dispatcher.type().getSimpleName() + " " + id;
  }
}
