package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Addressable;
import dev.tutti.runtime.internal.value.Hashing;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls. A reference to an {@link Addressable} node is the node itself, so the
 * calls that must become events are caught here.
 */
public final class References {
  /** Counts the nodes that a model's constructor hashes, before any run. */
  private static final ThreadLocal<int[]> HASHED_EARLY = ThreadLocal.withInitial(() -> new int[1]);

  private References() {}

  /** Begins each handler. Returns the link to call in its place, or null if it is to run now. */
  public static @Nullable Object divert(Addressable receiver) {
    Context context = Context.currentOrNull();
    return context == null || context.node.object == receiver || context.isGlobal()
        ? null
        : context.routeTo(receiver).proxy;
  }

  /** Takes the receiver of a call that is an event even if it is the running node. */
  public static @Nullable Object callee(@Nullable Object receiver) {
    Object link = link(receiver);
    if (link != receiver && link instanceof LinkProxy own) {
      Context context = Context.current();
      context.selfCalls.add(context, own.tuttiRoute());
    }
    return link;
  }

  /** Does the same for the target of {@code Sim.after} or {@code Sim.at}. */
  public static @Nullable Object link(@Nullable Object receiver) {
    Context context = Context.currentOrNull();
    return context != null && context.node.object == receiver && receiver instanceof Addressable own
        ? context.routeTo(own).proxy
        : receiver;
  }

  /** Returns the node in place of a link with a delay of its own. */
  public static @Nullable Object node(@Nullable Object reference) {
    if (reference instanceof LinkProxy link && link.tuttiRoute().node instanceof Addressable) {
      return Objects.requireNonNullElse(link.tuttiRoute().node, reference);
    }
    return reference;
  }

  public static boolean same(Addressable node, @Nullable Object other) {
    // A link is of another class, and that test is far cheaper than one for an interface.
    return node == other
        || (other != null && other.getClass() != node.getClass() && node == node(other));
  }

  public static int hash(Addressable node) {
    int hash = node.tuttiHash();
    return (hash != 0 ? hash : hashBeforeAdding(node)) - 1;
  }

  /** A hash code must not change, so a node that is hashed before it has an id keeps another. */
  private static int hashBeforeAdding(Addressable node) {
    Context context = Context.currentOrNull();
    long turn =
        context == null
            ? ~HASHED_EARLY.get()[0]++
            : Hashing.fold(context.node.id, context.node.sends++);
    node.tuttiHash((int) Hashing.mix(turn) | 1);
    return node.tuttiHash();
  }

  /** Comes before a model is constructed, so that each run in one JVM has the same hash codes. */
  public static void beginModel() {
    HASHED_EARLY.remove();
  }
}
