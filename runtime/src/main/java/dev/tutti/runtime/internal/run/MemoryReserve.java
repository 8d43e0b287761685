package dev.tutti.runtime.internal.run;

import java.util.concurrent.atomic.AtomicReference;

/** Heap that is held back, so that a model which fills the rest can still be reported on. */
final class MemoryReserve {
  private static final long LEAST_BYTES = 4 << 20;
  private static final long MOST_BYTES = 32 << 20;

  /** G1 can only use whole regions, of which a heap has about 2,048. */
  private static final long SHARES_OF_HEAP = 1024;

  private static final AtomicReference<byte[]> HELD = new AtomicReference<>();

  private MemoryReserve() {}

  static void hold() {
    long share = Runtime.getRuntime().maxMemory() / SHARES_OF_HEAP;
    HELD.set(new byte[(int) Math.max(LEAST_BYTES, Math.min(MOST_BYTES, share))]);
  }

  static void release() {
    HELD.set(null);
  }
}
