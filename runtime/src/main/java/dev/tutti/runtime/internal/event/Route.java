package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Address;
import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Packing;
import org.jspecify.annotations.Nullable;

/** Where the calls on one link go, and how long they take. Only global events change a link's. */
public final class Route implements Address {
  /** The link number of what is sent to oneself, to a node's address, or by a global event. */
  public static final int NO_LINK = 0;

  /** The most words that an event's arguments may take. More travel as the attachment. */
  public static final int MAX_WORDS = 56;

  public final Dispatcher dispatcher;
  int dispatcherIndex;
  public final LinkProxy proxy;
  public int target;
  public int link;
  public long delay;
  public boolean up = true;

  /** Whether the link stands in for a plain reference, which global events see in its place. */
  public boolean fromPlainReference;

  /** Set when the event is for a part of the target, and not for the node itself. */
  public @Nullable Object part;

  /** The node behind a link; null in what {@code Sim.after} returns. */
  public final @Nullable Object node;

  /** The last event of its thread in which this route may be used. */
  long validUntil = Long.MAX_VALUE;

  Route(Dispatcher dispatcher, @Nullable Object node) {
    this.dispatcher = dispatcher;
    this.dispatcherIndex = dispatcher.index;
    this.node = node;
    this.proxy = dispatcher.newProxy();
    proxy.tuttiBind(this);
  }

  /** Each process numbers the dispatchers in its own way. */
  public void adoptDispatcherIndex() {
    dispatcherIndex = dispatcher.index;
  }

  /** Makes a link to {@code target}, still without a number. */
  public static Route to(NodeState target, long delay) {
    Route route = new Route(target.dispatcher, target.object);
    route.target = target.id;
    route.delay = delay;
    return route;
  }

  /**
   * Sends an event, whose {@code words} words the caller must then {@link EventBlock#put} before it
   * runs any other code.
   *
   * @param attachment the arguments that are not flat, already copied
   */
  public EventBlock send(int handler, int words, @Nullable Object attachment) {
    return Context.current().send(this, handler, words, attachment);
  }

  @Override
  public @Nullable Object node() {
    return node;
  }

  @Override
  public int id() {
    return target;
  }

  /** Returns what the receiver is to get in place of arguments that are not flat. */
  public Object copy(Object arguments) {
    return Context.current().copy(arguments);
  }

  /**
   * Returns whether packing would make a copy of a shared object that the model can tell from it.
   */
  public boolean mustSendWhole(Packing packing) {
    return Packing.mayLoseIdentity() && packing.losesIdentity(Context.current().values.sharing());
  }

  /** Sends an event whose arguments all travel as objects. */
  public void sendWhole(int handler, @Nullable Object[] arguments) {
    Context context = Context.current();
    context.send(this, handler, 0, new Packing.Whole(context.values.copy(arguments)));
  }

  /** Returns whether this is the way to an addressable node that any reference to it takes. */
  public boolean isAddress() {
    return link == NO_LINK && node != null;
  }

  /** A link is equal only to itself, unless references to its node travel. */
  public boolean linkEquals(@Nullable Object other) {
    return node instanceof Addressable ? node.equals(References.node(other)) : proxy == other;
  }

  public int linkHash() {
    return node instanceof Addressable ? node.hashCode() : link;
  }

  /**
   * Returns the node on which to call {@code method}, which is no handler. Handlers may do so only
   * on an addressable node, whose methods the checker has followed.
   */
  public Object nodeFor(String method) {
    if (node == null) {
      throw new IllegalStateException(
          method + " is no @Handler, so it cannot be called on what Sim.after returns");
    }
    if (!(node instanceof Addressable) && Context.isInHandler()) {
      throw new IllegalStateException(
          "[CrossNodeAccess] "
              + method
              + " was called on the "
              + this
              + ", but is no @Handler. Mark it @Handler to send it as an event.");
    }
    return node;
  }

  @Override
  public String toString() {
    return "link to " + dispatcher.type().getSimpleName() + " " + target;
  }
}
