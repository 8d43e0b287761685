package dev.tutti.runtime.internal.adaptive;

import dev.tutti.runtime.internal.event.NodeState;
import dev.tutti.runtime.internal.value.Sharing;
import org.jspecify.annotations.Nullable;

/**
 * Reads the nodes and messages of the next events. Java has no instruction to prefetch, but the
 * cache misses of a tight loop overlap, where those of one handler after another cannot.
 */
final class Prefetcher {
  /** How many events are read ahead: a power of two. */
  static final int AHEAD = 64;

  /** A model with fewer nodes has them in the cache anyway. */
  static final int FEWEST_NODES = 512;

  /** Keeps the JIT from dropping the reads. */
  @SuppressWarnings("UnusedVariable")
  private int sum;

  private final Frontier messages = new Frontier();
  private final Frontier state = new Frontier();

  void touch(Batch batch, int from, NodeState[] nodes, Sharing sharing) {
    long[] words = batch.words;
    @Nullable Object[] references = batch.references;
    int end = Math.min(batch.count(), from + AHEAD);
    int seen = 0;
    for (int i = from; i < end; i++) {
      seen += nodes[Header.target(words[batch.place(i) + 2])].id;
    }
    for (int i = from; i < end; i++) {
      seen += touch(nodes[Header.target(words[batch.place(i) + 2])].object);
    }
    for (int i = from; references != null && i < end; i++) {
      seen += touch(references[batch.place(i) + 1]);
    }
    sum = seen;
    boolean any = false;
    for (int i = from; references != null && i < end; i++) {
      Object message = references[batch.place(i) + 1];
      // All of a copy is hashed, and is in no cache. Other nodes have just used what is shared.
      if (message != null && sharing.isCopied(message)) {
        if (!any) {
          any = true;
          messages.clear();
          state.clear();
        }
        messages.add(message);
        state.addFieldsOf(nodes[Header.target(words[batch.place(i) + 2])].object);
      }
    }
    if (any) {
      messages.advance();
      messages.advance();
      messages.read();
      state.read();
    }
  }

  /** A test of the class reads the object's header, whatever the class is. */
  private static int touch(@Nullable Object object) {
    return object instanceof Prefetcher ? 1 : 0;
  }
}
