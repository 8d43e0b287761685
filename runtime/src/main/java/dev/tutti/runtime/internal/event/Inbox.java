package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Hashing;
import dev.tutti.runtime.internal.value.Packing;
import dev.tutti.runtime.internal.value.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of the event being delivered. What is read goes into the node's fingerprint. */
public abstract class Inbox extends CacheLinePadding {
  private static final int ATTACHED = 0;
  private static final int MOVED = 1;

  private long[] words = {};
  private int start;

  /**
   * The attachment, and the message that the running handler has let go of. A collector's barrier
   * costs far less on a young object, so a kernel may {@link #renew} this.
   */
  private @Nullable Object[] hands = new Object[2];

  /** Spares most events a look into that array. */
  private boolean hasAttachment;

  long digest;
  public final Values values = new Values();

  Inbox() {}

  public final long word(int index) {
    long word = words[start + index];
    digest = Hashing.fold(digest, word);
    return word;
  }

  /** Returns what the sender attached. Call it once for an event. */
  public final @Nullable Object attachment() {
    Object taken = hasAttachment ? hands[ATTACHED] : null;
    if (taken != null) {
      hasAttachment = false;
      hands[ATTACHED] = null;
      digest = Hashing.fold(digest, values.digest(taken));
    }
    return taken;
  }

  /** Returns whether the sender has packed nothing, so that {@link #whole} has all arguments. */
  public final boolean isWhole() {
    return hasAttachment && hands[ATTACHED] instanceof Packing.Whole;
  }

  public final @Nullable Object[] whole() {
    return ((Packing.Whole) Objects.requireNonNull(attachment())).arguments();
  }

  /** Returns the event's {@link Dispatcher#arguments}, and leaves them to be read again. */
  public final @Nullable Object[] peek(Dispatcher dispatcher, int handler) throws Throwable {
    Object attached = hands[ATTACHED];
    try {
      return dispatcher.arguments(handler, this);
    } finally {
      attach(attached);
    }
  }

  protected final void pointAt(long[] words, int start) {
    // Storing a reference costs a collector's barrier, and the array seldom changes.
    if (this.words != words) {
      this.words = words;
    }
    this.start = start;
  }

  protected final void attach(@Nullable Object attachment) {
    hands[ATTACHED] = attachment;
    hasAttachment = attachment != null;
  }

  /** Call it between events. */
  protected final void renew() {
    hands = new Object[2];
  }

  /** Takes a message that no code will use after the next send. */
  public final void letGoOf(@Nullable Object message) {
    hands[MOVED] = message;
  }

  /** Returns what a receiver is to get in place of arguments that are not flat. */
  final Object copy(Object arguments) {
    Object moved = hands[MOVED];
    if (moved == null) {
      return values.copy(arguments);
    }
    hands[MOVED] = null;
    return moved == arguments ? moved : values.copyAllBut(moved, arguments);
  }
}
