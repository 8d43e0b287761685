package dev.tutti.runtime.internal.adaptive;

import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Lets helper threads into a round, and tells the planning thread when they have left.
 *
 * <p>Unlike a barrier, it waits only for those who came. A helper that is asleep, or has lost its
 * core to another process, just misses the round.
 */
final class Gate {
  static final long SHUT_DOWN = -1;

  // The state is: round (32) | open (1) | helpers inside (31).
  private static final long OPEN = 1L << 31;
  private static final long INSIDE = OPEN - 1;
  private static final int SPINS = 2048;
  private static final long YIELD_NANOS = 1_000_000;

  /** Volatile throughout: opening publishes the plan, and leaving publishes a helper's work. */
  private final AtomicLong state = new AtomicLong();

  /** The threads that are parked, or about to be. The planning thread is number 0. */
  private final AtomicReferenceArray<@Nullable Thread> sleepers;

  private volatile boolean shutDown;
  private int lastWoken;

  Gate(int threads) {
    sleepers = new AtomicReferenceArray<>(threads);
  }

  /** Opens the next round, and sees that up to {@code wanted} helpers are awake for it. */
  void open(int wanted) {
    state.set(((state.get() >>> 32) + 1) << 32 | OPEN);
    int helpers = sleepers.length() - 1;
    for (int i = 0; i < Math.min(wanted, helpers); i++) {
      wake(1 + (lastWoken + i) % helpers);
    }
  }

  /** Makes the next opening start its wake-ups at another helper. */
  void rotate() {
    lastWoken = (lastWoken + 1) % Math.max(1, sleepers.length() - 1);
  }

  /** Admits no one else, and returns once all who entered have left. */
  void closeAndAwait() {
    if ((state.addAndGet(-OPEN) & INSIDE) != 0) {
      await(0, () -> (state.get() & INSIDE) == 0);
    }
  }

  /**
   * Waits for a round other than {@code lastRound}, and returns its number or {@link #SHUT_DOWN}.
   */
  long enter(int helper, long lastRound) {
    while (true) {
      await(helper, () -> shutDown || admits(state.get(), lastRound));
      if (shutDown) {
        return SHUT_DOWN;
      }
      long seen = state.get();
      if (admits(seen, lastRound) && state.compareAndSet(seen, seen + 1)) {
        return seen >>> 32;
      }
    }
  }

  void leave() {
    if ((state.decrementAndGet() & (OPEN | INSIDE)) == 0) {
      wake(0);
    }
  }

  void shutDown() {
    shutDown = true;
    for (int helper = 1; helper < sleepers.length(); helper++) {
      wake(helper);
    }
  }

  private static boolean admits(long state, long lastRound) {
    return (state & OPEN) != 0 && state >>> 32 != lastRound;
  }

  private void wake(int thread) {
    if (sleepers.get(thread) != null) {
      LockSupport.unpark(sleepers.getAndSet(thread, null));
    }
  }

  /** Spins, then yields, then parks. */
  @SuppressWarnings("ThreadPriorityCheck") // Yielding is what lets another process have the core.
  private void await(int thread, BooleanSupplier ready) {
    for (int spin = 0; spin < SPINS; spin++) {
      if (ready.getAsBoolean()) {
        return;
      }
      Thread.onSpinWait();
    }
    long began = System.nanoTime();
    while (!ready.getAsBoolean()) {
      if (System.nanoTime() - began < YIELD_NANOS) {
        Thread.yield();
        continue;
      }
      // Announce, then look again: the waker changes the state, then looks for sleepers.
      sleepers.set(thread, Thread.currentThread());
      if (!ready.getAsBoolean()) {
        LockSupport.park(this);
        // A handler may have set the flag, and park would then never block.
        Thread.interrupted();
      }
      sleepers.set(thread, null);
      began = System.nanoTime();
    }
  }
}
