package dev.tutti.runtime.internal.event;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** A stretch of words that holds events, with a slot beside each word for a reference. */
public class EventBlock {
  public long[] words;

  /** As long as {@link #words}; null until an event carries a reference. */
  public @Nullable Object @Nullable [] references;

  /** Where the arguments of the event being sent begin. */
  public int argumentsAt;

  public EventBlock(int capacity) {
    words = new long[capacity];
  }

  /** Writes one word of the arguments of the event being sent. */
  public final void put(int index, long word) {
    words[argumentsAt + index] = word;
  }

  public final @Nullable Object[] references() {
    if (references == null) {
      references = new Object[words.length];
    }
    return references;
  }

  /** Makes room for at least {@code capacity} words, keeping the contents. */
  public final void grow(int capacity) {
    words = Arrays.copyOf(words, Math.max(capacity, words.length + words.length / 2));
    if (references != null) {
      references = Arrays.copyOf(references, words.length);
    }
  }
}
