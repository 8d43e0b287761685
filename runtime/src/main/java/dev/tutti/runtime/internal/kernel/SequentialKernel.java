package dev.tutti.runtime.internal.kernel;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.EventBlock;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.event.Route;
import dev.tutti.runtime.internal.event.TimerState;
import dev.tutti.runtime.internal.record.Shard;
import dev.tutti.runtime.internal.topology.GraphChange;
import dev.tutti.runtime.internal.topology.LinkGraph;
import dev.tutti.runtime.internal.topology.Partition;
import dev.tutti.runtime.internal.trace.Tracer;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One event list on one thread. It has no partition and no windows, and is the tests' oracle. */
public final class SequentialKernel extends Context implements Kernel {
  private static final EventBlock NO_ARGUMENTS = new EventBlock(0);

  private final TreeSet<Event> list =
      new TreeSet<>(
          Comparator.comparingLong(Event::time)
              .thenComparingInt(Event::sender)
              .thenComparingInt(Event::link)
              .thenComparingLong(Event::order));
  private final IdentityHashMap<TimerState, Event> timerEvents = new IdentityHashMap<>();
  private final Controls controls;
  private final @Nullable Tracer tracer;
  private List<NodeState> nodes = List.of();
  private long nanos;

  public SequentialKernel(
      Shard shard, NodeState initial, Controls controls, @Nullable Tracer tracer) {
    super(shard, initial);
    this.controls = controls;
    this.tracer = tracer;
  }

  @Override
  public void rewire(List<NodeState> nodes, LinkGraph graph, long now) {
    this.nodes = nodes;
  }

  @Override
  public boolean amend(List<NodeState> nodes, GraphChange change, long now) {
    this.nodes = nodes;
    return true;
  }

  @Override
  public void add(Event event) {
    list.add(event);
  }

  @Override
  public void cancel(TimerState timer, NodeState owner) {
    timerCancelled(timer, owner);
  }

  @Override
  public boolean advance(long limit) {
    enter();
    long began = System.nanoTime();
    try {
      while (!list.isEmpty() && list.first().time() < limit) {
        boolean wanted =
            list.first().time() > now
                && (failure != null || shard.hasNotes() || controls.isPauseWanted());
        if (wanted || controls.breaksOff()) {
          return false;
        }
        run(Objects.requireNonNull(list.pollFirst()));
      }
      return true;
    } finally {
      nanos += System.nanoTime() - began;
    }
  }

  private void run(Event event) {
    NodeState target = nodes.get(event.target());
    if (target.failed) {
      return;
    }
    if (event.handler() == TIMER) {
      TimerState timer = (TimerState) Objects.requireNonNull(event.attachment());
      timerEvents.remove(timer);
      target.timers().unlist(timer);
      if (tracer != null) {
        tracer.timer(this, target, timer);
      }
      runTimer(target, timer);
    } else {
      pointAt(event.arguments().words, 0);
      attach(event.attachment());
      if (tracer != null) {
        tracer.handler(this, target, event.time(), event.sender(), event.handler(), event.part());
      }
      runHandler(target, event.time(), event.sender(), event.handler(), event.part());
    }
  }

  @Override
  protected EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment) {
    Event event = Event.blank(time, node.id, order, route, handler, words, attachment);
    list.add(event);
    return event.arguments();
  }

  @Override
  protected void timerSet(TimerState timer, boolean wasArmed) {
    if (wasArmed) {
      timerCancelled(timer, node);
    }
    Event event =
        new Event(
            timer.deadline,
            node.id,
            Route.NO_LINK,
            timer.order,
            node.id,
            TIMER,
            NO_ARGUMENTS,
            null,
            timer);
    list.add(event);
    timerEvents.put(timer, event);
    node.timers().list(timer);
  }

  @Override
  protected void timerCancelled(TimerState timer, NodeState owner) {
    list.remove(timerEvents.remove(timer));
    owner.timers().unlist(timer);
  }

  @Override
  public void adoptTimers(List<NodeState> restored) {
    restored.forEach(this::fileTimersOf);
  }

  @Override
  public void forEachPending(Consumer<Event> action) {
    list.stream().filter(event -> event.handler() != TIMER).forEach(action);
  }

  @Override
  public boolean hasEvents() {
    return !list.isEmpty();
  }

  @Override
  public long nextTime() {
    return list.isEmpty() ? Long.MAX_VALUE : list.first().time();
  }

  @Override
  public long latestTime() {
    return now;
  }

  @Override
  public List<Context> contexts() {
    return List.of(this);
  }

  @Override
  public KernelReport report() {
    return new KernelReport(1, 0, 0, 0, List.of(new KernelReport.ThreadTime(nanos, 0, 0)));
  }

  @Override
  public Optional<Partition> partition() {
    return Optional.empty();
  }

  @Override
  public void close() {}
}
