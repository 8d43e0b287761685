package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.EventBlock;
import org.jspecify.annotations.Nullable;

/** A piece of a lane. Its events lie back to back. */
final class Chunk extends EventBlock {
  /** A lane starts small, since in a sparse model most hold an event or two. */
  static final int SMALL = 64;

  static final int LARGE = 512;

  int size;

  /** The earlier piece of the same lane, or the next free chunk. */
  @Nullable Chunk previous;

  Chunk(int capacity) {
    super(capacity);
  }

  /** Goes back to its pool, and returns the piece before it. Only a lane's first is small. */
  @Nullable Chunk free(ChunkPool small, ChunkPool large) {
    Chunk earlier = previous;
    // Storing a message in an old array costs the collector far more than a new array does.
    references = null;
    (earlier == null ? small : large).give(this);
    return earlier;
  }
}
