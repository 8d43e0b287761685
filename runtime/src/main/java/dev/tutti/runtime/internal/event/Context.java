package dev.tutti.runtime.internal.event;

import dev.tutti.annotations.Node;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.internal.record.Shard;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Hashing;
import dev.tutti.runtime.internal.value.Picoseconds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What one thread knows while it runs model code: the time, the node, and where its events and
 * statistics go. The rules of sending are here; a kernel's subclass only stores the events.
 */
public abstract class Context extends Inbox {
  /** The handler number of a timer's event. */
  public static final int TIMER = Dispatcher.MAX_HANDLERS;

  public final Shard shard;
  public long now;
  public NodeState node;

  /** How many handlers and timers this context has run. */
  public long events;

  /** Whether it has ever set or sent something for a time past the end of time. */
  public boolean mayHaveFarEvents;

  /** The earliest failure that this context has seen. */
  public @Nullable Failure failure;

  final SelfCalls selfCalls = new SelfCalls();

  private final EventBlock lost = new EventBlock(Route.MAX_WORDS);
  private final DelayedRoutes delayed = new DelayedRoutes();

  protected Context(Shard shard, NodeState initial) {
    this.shard = shard;
    this.node = initial;
  }

  /** Stores an event from the current node, and returns where its arguments go. */
  protected abstract EventBlock store(
      long time, long order, Route route, int handler, int words, @Nullable Object attachment);

  /** Sees that {@code timer} fires at its new deadline and order, and at no earlier one. */
  protected abstract void timerSet(TimerState timer, boolean wasArmed);

  protected abstract void timerCancelled(TimerState timer, NodeState owner);

  /** Asks for a global event on behalf of the current node. */
  public void request(GlobalRequest request) {
    shard.note(now, node.id, request);
  }

  public static Context current() {
    if (Thread.currentThread() instanceof SimThread thread) {
      Context context = thread.context;
      if (context != null) {
        return context;
      }
      if (thread.inConsumer) {
        throw new IllegalStateException(
            "A consumer of world.collect runs at moments that depend on the kernel, so it cannot"
                + " use the simulation. Keep what it learns, and act on that in a global event.");
      }
    }
    throw new IllegalStateException(
        "No simulation is running on this thread. Only handlers and global events can make this"
            + " call; after a run, ask its Result.");
  }

  public static @Nullable Context currentOrNull() {
    return Thread.currentThread() instanceof SimThread thread ? thread.context : null;
  }

  public static boolean isInHandler() {
    Context context = currentOrNull();
    return context != null && !context.isGlobal();
  }

  public static Context inHandler(String call) {
    Context context = current();
    if (context.isGlobal()) {
      throw new IllegalStateException(
          call
              + " acts on the running node, and a global event has none. Start a handler with"
              + " Sim.after(delay, node) and call it there, or use world.at for a later global event.");
    }
    return context;
  }

  public static Context inGlobalEvent(String call) {
    Context context = current();
    if (!context.isGlobal()) {
      throw new IllegalStateException(
          call
              + " is for global events, since other nodes are running during a handler. Ask for"
              + " one with Sim.requestGlobal.");
    }
    return context;
  }

  /** Makes this the context of the calling thread. */
  public final void enter() {
    SimThread thread = (SimThread) Thread.currentThread();
    thread.context = this;
    values.follow(thread.sharing);
    thread.inConsumer = false;
    thread.behindConsumer = null;
  }

  /** Leaves the calling thread without a context. */
  public static void leave() {
    ((SimThread) Thread.currentThread()).context = null;
  }

  /** Returns the context that a consumer of rows has left, if one is running on this thread. */
  static @Nullable Context behindConsumer() {
    return Thread.currentThread() instanceof SimThread thread ? thread.behindConsumer : null;
  }

  /** Shuts the calling thread out of the simulation, and returns the context to enter again. */
  public static Context leaveForConsumer() {
    Context context = current();
    SimThread thread = (SimThread) Thread.currentThread();
    thread.context = null;
    thread.inConsumer = true;
    thread.behindConsumer = TextStream.isInOrder(context) ? context : null;
    return context;
  }

  /**
   * Makes now what the first events would. A thread that joins late would otherwise take a branch
   * that the JIT has left out, and throw all threads back into slow code.
   */
  protected final void prepareFor(NodeState[] nodes) {
    for (NodeState state : nodes) {
      // That id stands for the nodes of other ranks.
      if (state.id != NodeState.GLOBAL) {
        delayed.prepare(state.dispatcher);
      }
    }
  }

  public final boolean isGlobal() {
    return node.id == NodeState.GLOBAL;
  }

  public final LinkProxy after(long delay, Object target) {
    if (delay < 0) {
      throw badDelay(delay);
    }
    Route route = routeFor(target);
    route.delay = sum(route.delay, delay);
    return route.proxy;
  }

  public final LinkProxy at(long time, Object target) {
    Route route = routeFor(target);
    if (time == FarEvents.NEVER || isPastTheEnd(time)) {
      route.delay = time == FarEvents.NEVER ? FarEvents.NEVER : FarEvents.TOO_LONG;
      return route.proxy;
    } else if (time < now || time - now < route.delay) {
      throw tooEarly(time, route);
    }
    route.delay = time - now;
    return route.proxy;
  }

  /** Returns a route for one event, with the least delay that the way to the target allows. */
  private Route routeFor(Object target) {
    Route link;
    if (target instanceof LinkProxy proxy) {
      link = proxy.tuttiRoute();
    } else if (target != node.object && target instanceof Addressable other && !isGlobal()) {
      link = routeTo(other);
    } else {
      return directTo(target);
    }
    Route route = delayedRoute(link.dispatcher, link.dispatcherIndex, link.target, link.part);
    route.link = link.link;
    route.up = link.up;
    route.delay = link.delay;
    return route;
  }

  /** Returns the way from the running node to one that it holds a reference to. */
  final Route routeTo(Addressable target) {
    if (!(target.tuttiAddress() instanceof Route address) || address.node != target) {
      throw new IllegalArgumentException(
          "An event was sent to a "
              + target.getClass().getName()
              + " that was never given to world.add");
    }
    return node.ownRouteOr(address);
  }

  /** Routes to a target that is no link. */
  protected Route directTo(Object target) {
    if (target == node.object) {
      return direct(node.dispatcher, node.id, null);
    }
    Objects.requireNonNull(target, "The target of an event is null");
    Dispatcher dispatcher = Dispatcher.of(target.getClass()).orElse(null);
    if (dispatcher == null || dispatcher.isForNodes) {
      throw badTarget(target);
    }
    return direct(dispatcher, node.id, target);
  }

  protected final Route direct(Dispatcher dispatcher, int target, @Nullable Object part) {
    Route route = delayedRoute(dispatcher, dispatcher.index, target, part);
    route.link = Route.NO_LINK;
    route.up = true;
    route.delay = 0;
    return route;
  }

  private Route delayedRoute(Dispatcher dispatcher, int index, int target, @Nullable Object part) {
    Route route = delayed.take(dispatcher, index, events);
    route.target = target;
    if (route.part != part) {
      route.part = part;
    }
    return route;
  }

  final EventBlock send(Route route, int handler, int words, @Nullable Object attachment) {
    if (route.validUntil < events) {
      throw new IllegalStateException(
          "What Sim.after returns serves one event. Keep the target, and call Sim.after again.");
    }
    if (!route.up) {
      return lost;
    }
    long time = now + route.delay;
    if (isNearTheEnd(time) && isFar(now, route.delay)) {
      return sendFar(route, handler);
    }
    Object part = route.part;
    if (part != null) {
      node.sendsToPart(part, time, now);
    }
    return store(time, node.sends++, route, handler, words, attachment);
  }

  public final void setTimer(TimerState timer, long delay) {
    if (delay < 0) {
      throw badDelay(delay);
    }
    if (timer.owner != node) {
      requireOwn(timer);
      timer.owner = node;
    }
    long deadline = now + delay;
    if (isNearTheEnd(deadline) && isFar(now, delay)) {
      setFarTimer(timer, delay);
      return;
    }
    if (timer.farIndex != TimerState.UNLISTED) {
      node.far().remove(timer);
    }
    boolean wasArmed = timer.armed;
    timer.deadline = deadline;
    timer.order = node.sends++;
    timer.armed = true;
    timerSet(timer, wasArmed);
  }

  /** Takes on the timers that are set at a node, of which no kernel has any filed. */
  public final void fileTimersOf(NodeState owner) {
    node = owner;
    owner.unlistTimers().forEach(timer -> timerSet(timer, false));
  }

  public final void cancelTimer(TimerState timer) {
    if (!isGlobal()) {
      requireOwn(timer);
    }
    NodeState owner = Objects.requireNonNull(timer.owner);
    if (timer.armed) {
      timer.armed = false;
      timerCancelled(timer, owner);
    } else {
      owner.far().remove(timer);
    }
  }

  /** Runs a handler whose arguments the {@link Inbox} points at. */
  protected void runHandler(
      NodeState target, long time, int sender, int handler, @Nullable Object part) {
    Dispatcher dispatcher =
        part == null ? target.dispatcher : Dispatcher.of(part.getClass()).orElseThrow();
    digest = begin(target, time, sender, handler);
    try {
      dispatcher.dispatch(part == null ? target.object : part, handler, this);
    } catch (Throwable thrown) {
      fail(dispatcher.type().getSimpleName() + "." + dispatcher.handlerName(handler), thrown);
    }
    target.digest = digest;
  }

  protected void runTimer(NodeState target, TimerState timer) {
    target.digest = begin(target, timer.deadline, target.id, TIMER);
    timer.armed = false;
    try {
      timer.action.run();
    } catch (Throwable thrown) {
      fail("a timer", thrown);
    }
  }

  private long begin(NodeState target, long time, int sender, int handler) {
    // Storing a reference costs a collector's barrier, and the node seldom changes.
    if (node != target) {
      node = target;
    }
    now = time;
    target.latestTime = time;
    events++;
    return Hashing.fold(Hashing.fold(target.digest, time), (long) sender << 32 | handler);
  }

  protected final void fail(String handler, Throwable thrown) {
    node.failed = true;
    Failure latest = new Failure(now, node, handler, thrown);
    if (failure == null || Failure.EARLIEST.compare(latest, failure) < 0) {
      failure = latest;
    }
  }

  private void requireOwn(TimerState timer) {
    if (timer.owner != null && timer.owner != node) {
      throw new IllegalStateException(
          "This Alarm belongs to " + timer.owner + ". Give each node its own.");
    }
  }

  /** Returns whether a time, which may have wrapped, needs a closer look. */
  private static boolean isNearTheEnd(long time) {
    return (time | (time + (Long.MAX_VALUE - FarEvents.TOO_LONG + 1))) < 0;
  }

  /** Returns whether a delay leads past the last time. The largest long is kept to mean "never". */
  private static boolean isFar(long from, long delay) {
    return delay == FarEvents.TOO_LONG || delay >= Long.MAX_VALUE - from;
  }

  /** Adds a delay to a link's. */
  private static long sum(long least, long delay) {
    long sum = least + delay;
    if (isNearTheEnd(sum) && isFar(least, delay)) {
      return delay == FarEvents.NEVER ? FarEvents.NEVER : FarEvents.TOO_LONG;
    }
    return sum;
  }

  /** Returns whether a time is one that no long holds, or a sum with now that has wrapped. */
  public final boolean isPastTheEnd(long time) {
    return time == FarEvents.TOO_LONG
        || time - now == FarEvents.TOO_LONG
        || (time < 0 && time - now > 0);
  }

  /** Takes note of an event of the current node for a time past the end of time. */
  public final void sendFar(String event) {
    node.far().addEvent(event, now);
    mayHaveFarEvents = true;
  }

  private EventBlock sendFar(Route route, int handler) {
    if (route.delay != FarEvents.NEVER || route.link != Route.NO_LINK) {
      String name =
          route.dispatcher.type().getSimpleName() + "." + route.dispatcher.handlerName(handler);
      sendFar("an event for " + name);
    }
    return lost;
  }

  private void setFarTimer(TimerState timer, long delay) {
    if (timer.isSet()) {
      cancelTimer(timer);
    }
    timer.deadline = Long.MAX_VALUE;
    node.far().add(timer, now, delay == FarEvents.NEVER);
    mayHaveFarEvents |= delay != FarEvents.NEVER;
  }

  private IllegalArgumentException tooEarly(long time, Route route) {
    String asked = "Sim.at was given " + (time < 0 ? "a negative time" : Time.format(time));
    return new IllegalArgumentException(
        route.delay == 0
            ? asked + ", but it is " + Time.format(now) + " already. It takes a time, not a delay."
            : "%s, but the %s has a delay of %s, so nothing sent now can arrive before %s"
                .formatted(
                    asked, route, Time.format(route.delay), Time.format(sum(now, route.delay))));
  }

  private static IllegalArgumentException badDelay(long delay) {
    return new IllegalArgumentException(
        "A delay cannot be negative: " + Picoseconds.of(delay, Resolution.current().picos) + " ps");
  }

  private static IllegalArgumentException badTarget(Object target) {
    Class<?> type = target.getClass();
    return new IllegalArgumentException(
        type.isAnnotationPresent(Node.class)
            ? "Sim.after was given another node, a "
                + type.getSimpleName()
                + ", that no @Link field leads to. Hold it in one, or give its class a delay with @Node(delay = ...)."
            : "Sim.after was given a "
                + type.getName()
                + ", which has no @Handler or was compiled without Tutti's processor");
  }
}
