package dev.tutti.runtime.internal.barrier;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.LinkProxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What woven code calls. Outside the global events that are being followed, most calls are one test
 * of a static field.
 */
public final class Barriers {
  private static final ThreadLocal<@Nullable Journal> JOURNAL = new ThreadLocal<>();

  /**
   * How many runs of this JVM are following an event. Reads are plain, since a thread needs to see
   * only what it has added itself.
   */
  private static int following;

  private Barriers() {}

  /** Gives a global event the node in place of a link, whether or not the event is followed. */
  public static @Nullable Object through(@Nullable Object holder) {
    if (Context.isInHandler()) {
      return holder;
    }
    Object node =
        holder instanceof LinkProxy link
            ? Objects.requireNonNullElse(link.tuttiRoute().node, holder)
            : holder;
    node(node);
    return node;
  }

  /** Comes before a send that may be the last use of its message. */
  public static void move(@Nullable Object message, String place) {
    Context context = Context.currentOrNull();
    if (context != null && !context.isGlobal() && context.values.sharing().movesAt(place)) {
      context.letGoOf(message);
    }
  }

  /** Comes before a call of code without barriers, which is given no object but this one. */
  public static void library(@Nullable Object receiver) {
    if (following != 0 && receiver != null) {
      current().library(receiver);
    }
  }

  /** Comes before a function is called, or is given to the JDK. */
  public static void function(@Nullable Object function) {
    if (following != 0 && function != null) {
      current().function(function);
    }
  }

  /** Comes before an object is read from a node's field. The holder may be a link. */
  public static void node(@Nullable Object node) {
    if (following != 0) {
      current().node(node);
    }
  }

  /** Comes before a {@code @Link} field is read or written. */
  public static void linkField(@Nullable Object holder) {
    if (following != 0) {
      current().linkField(holder);
    }
  }

  /** Goes with a change to an object, an array or a container, which may give it the value. */
  public static void store(@Nullable Object holder, @Nullable Object value) {
    if (following != 0) {
      current().store(holder, value);
    }
  }

  public static void storeStatic(@Nullable Object value) {
    if (following != 0) {
      current().storeStatic(value);
    }
  }

  /** Comes before a change that may put anything into a container. */
  public static void refill(@Nullable Object container) {
    if (following != 0) {
      current().refill(container);
    }
  }

  /** Follows the making of an iterator, a view or a wrapper. */
  public static void view(@Nullable Object view, @Nullable Object backing) {
    if (following != 0) {
      current().view(view, backing);
    }
  }

  public static void made(@Nullable Object object) {
    if (following != 0) {
      current().made(object);
    }
  }

  /** Takes an array that was made together with its rows. */
  public static void madeRows(@Nullable Object array) {
    if (following != 0) {
      made(array);
      if (array instanceof Object[] rows) {
        for (Object row : rows) {
          madeRows(row);
        }
      }
    }
  }

  /** Follows the making of an object by reflection, also in set-up. */
  public static void loaded(@Nullable Object object) {
    Journal journal = JOURNAL.get();
    if (journal != null && object != null) {
      journal.loaded(object);
    }
  }

  /** Comes before a call whose effects cannot be followed. */
  public static void blind(String reason) {
    if (following != 0) {
      current().blind(reason);
    }
  }

  /**
   * Does as {@link #blind} for handlers' code. With a profile of its own, in which it is never
   * taken, the JIT leaves the call out.
   */
  public static void guard(String reason) {
    if (following != 0) {
      current().blind(reason);
    }
  }

  private static Listener current() {
    Journal journal = JOURNAL.get();
    return journal != null && journal.isListening ? journal : Listener.NONE;
  }

  static void attach(Journal journal) {
    JOURNAL.set(journal);
  }

  static synchronized void countFollowing(int change) {
    following += change;
  }
}
