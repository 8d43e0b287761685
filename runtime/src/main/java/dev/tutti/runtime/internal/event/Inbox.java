package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Hashing;
import dev.tutti.runtime.internal.value.Packing;
import dev.tutti.runtime.internal.value.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of the event being delivered. What is read goes into the node's fingerprint. */
public abstract class Inbox extends CacheLinePadding {
  private long[] words = {};
  private int start;
  private @Nullable Object attachment;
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
    Object taken = attachment;
    if (taken != null) {
      attachment = null;
      digest = Hashing.fold(digest, values.digest(taken));
    }
    return taken;
  }

  /** Returns whether the sender has packed nothing, so that {@link #whole} has all arguments. */
  public final boolean isWhole() {
    return attachment instanceof Packing.Whole;
  }

  public final @Nullable Object[] whole() {
    return ((Packing.Whole) Objects.requireNonNull(attachment())).arguments();
  }

  /** Returns the event's {@link Dispatcher#arguments}, and leaves them to be read again. */
  public final @Nullable Object[] peek(Dispatcher dispatcher, int handler) throws Throwable {
    Object attached = attachment;
    try {
      return dispatcher.arguments(handler, this);
    } finally {
      attachment = attached;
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
    this.attachment = attachment;
  }
}
