package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.value.Sharing;
import org.jspecify.annotations.Nullable;

/** A thread that runs model code. A field here is the cheapest thread-local there is. */
public final class SimThread extends Thread {
  /** A model's own code may recurse along a long chain. */
  private static final long STACK_BYTES = 64L << 20;

  @Nullable Context context;

  /** At first that of the thread which makes this one. */
  Resolution resolution = Resolution.current();

  /** That of the run. A thread that a kernel starts has its starter's. */
  Sharing sharing =
      Thread.currentThread() instanceof SimThread starter ? starter.sharing : new Sharing();

  /** Whether the context is missing because a consumer of rows is running. */
  boolean inConsumer;

  /** The context for the text of that consumer. */
  @Nullable Context behindConsumer;

  public SimThread(String name, Runnable body) {
    super(null, body, name, STACK_BYTES);
    // A handler that never returns must not keep the JVM alive.
    setDaemon(true);
  }

  /** Tells the calling thread which run it serves, before it enters a context. */
  public static void serve(Sharing ofRun) {
    ((SimThread) Thread.currentThread()).sharing = ofRun;
  }

  /** Lets another thread see what this one runs. The answer may be out of date. */
  public @Nullable Context glimpse() {
    return context;
  }
}
