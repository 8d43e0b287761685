package dev.tutti.runtime.internal.adaptive;

import java.util.Queue;
import org.jspecify.annotations.Nullable;

/**
 * One thread's free chunks of one size. The last one freed is the first reused, while it is still
 * in the cache. A thread that takes in more than it sends passes its surplus to the others.
 */
final class ChunkPool {
  private static final int MOST_KEPT = 2048;

  private final int capacity;
  private final Queue<Chunk> surplus;
  private final @Nullable Chunk[] free = new Chunk[MOST_KEPT];
  private int count;

  ChunkPool(int capacity, Queue<Chunk> surplus) {
    this.capacity = capacity;
    this.surplus = surplus;
  }

  Chunk take() {
    Chunk chunk = count > 0 ? free[--count] : surplus.poll();
    return chunk != null ? chunk : new Chunk(capacity);
  }

  void give(Chunk chunk) {
    chunk.size = 0;
    if (count < MOST_KEPT) {
      free[count++] = chunk;
    } else {
      chunk.previous = null;
      surplus.offer(chunk);
    }
  }
}
