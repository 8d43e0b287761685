package dev.tutti.runtime.internal.event;

import org.jspecify.annotations.Nullable;

/** A thread that runs model code. A field here is the cheapest thread-local there is. */
public final class SimThread extends Thread {
  /** Copying an argument recurses, and a linked list may be long. */
  private static final long STACK_BYTES = 64L << 20;

  @Nullable Context context;

  /** At first that of the thread which makes this one. */
  Resolution resolution = Resolution.current();

  /** Whether the context is missing because a consumer of rows is running. */
  boolean inConsumer;

  public SimThread(String name, Runnable body) {
    super(null, body, name, STACK_BYTES);
    // A handler that never returns must not keep the JVM alive.
    setDaemon(true);
  }

  /** Lets another thread see what this one runs. The answer may be out of date. */
  public @Nullable Context glimpse() {
    return context;
  }
}
