package dev.tutti.runtime;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.GlobalRequest;
import dev.tutti.runtime.internal.event.JdkRandom;
import dev.tutti.runtime.internal.event.LinkProxy;
import dev.tutti.runtime.internal.event.NodeRandom;
import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.safety.CallSites;
import dev.tutti.runtime.internal.value.Addressable;
import java.util.Random;
import java.util.function.Consumer;
import java.util.random.RandomGenerator;

/** What handlers and global events ask of the running simulation. */
public final class Sim {
  private Sim() {}

  /** Returns the simulated time, in the ticks that {@link Time} converts. */
  public static long now() {
    return Context.current().now;
  }

  /**
   * Makes the handler that is called on the result an event, {@code delay} from now: {@code
   * Sim.after(Time.micros(5), this).tick()}. A link's own delay is added.
   *
   * <p>From a handler, {@code target} is this node, one of its parts, or a link. From a global
   * event it is any node. The result serves the current event only: do not keep it.
   */
  @SuppressWarnings("unchecked") // The stand-in is a generated subclass of the target's class.
  public static <T> T after(long delay, T target) {
    return (T) Context.current().after(delay, target);
  }

  /**
   * Does as {@link #after}, but the event comes at {@code time}, and no delay is added.
   *
   * @throws IllegalArgumentException if that is sooner than the link's delay allows
   */
  @SuppressWarnings("unchecked") // As above.
  public static <T> T at(long time, T target) {
    return (T) Context.current().at(time, target);
  }

  /** Runs {@code action} on this node, {@code delay} from now, unless it is cancelled. */
  public static Alarm schedule(long delay, Runnable action) {
    Context.inHandler("Sim.schedule");
    Alarm alarm = new Alarm(action);
    alarm.set(delay);
    return alarm;
  }

  /**
   * Returns the generator of whichever node is running, derived from {@code --seed} and the node's
   * id. Global events have one of their own. It gives the same numbers on every JDK, and may be
   * kept in a field.
   */
  public static RandomGenerator random() {
    return NodeRandom.INSTANCE;
  }

  /**
   * Returns {@link #random()} as a {@link Random}, for {@code Collections.shuffle}, {@code
   * BigInteger} and existing fields of that type. Both draw from the same streams. It refuses
   * {@code setSeed}.
   */
  public static Random jdkRandom() {
    return JdkRandom.INSTANCE;
  }

  /** Returns the id of the node whose handler is running. */
  public static int nodeId() {
    return Context.inHandler("Sim.nodeId").node.id;
  }

  /**
   * Returns the id of the node behind a link. A link is never {@code ==} to its node, so a handler
   * tells its own node among its peers by this. Global events have {@link World#id}.
   */
  public static int nodeId(Object link) {
    NodeState running = Context.inHandler("Sim.nodeId").node;
    if (link instanceof LinkProxy proxy) {
      return proxy.tuttiRoute().target;
    } else if (link == running.object) {
      return running.id;
    } else if (link instanceof Addressable other && other.tuttiAddress() != null) {
      return other.tuttiAddress().id();
    }
    throw new IllegalArgumentException(
        "Sim.nodeId takes a link or the running node, not a " + link.getClass().getName());
  }

  /**
   * Asks for a global event. From a handler it comes after the median of the model's positive link
   * delays, or after 1 ms if there is none.
   */
  public static void requestGlobal(Consumer<World> event) {
    request(new CallSites.Requested(CallSites.ofCaller(event), event));
  }

  /** Asks for the end of the run, which comes as late as {@link #requestGlobal} does. */
  public static void requestStop() {
    request(new CallSites.Requested(CallSites.STOP, World::stop));
  }

  private static void request(CallSites.Requested event) {
    Context context = Context.current();
    context.request(new GlobalRequest(event));
  }
}
