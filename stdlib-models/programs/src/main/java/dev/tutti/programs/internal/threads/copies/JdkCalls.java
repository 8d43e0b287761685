package dev.tutti.programs.internal.threads.copies;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Strand;
import dev.tutti.programs.internal.system.Clocks;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/** Serves the small things that the copies ask of the rest of the JDK. */
public final class JdkCalls {
  private JdkCalls() {}

  /** Takes the place of the container by which tools list an executor's threads. */
  public static final class Container {
    public static Container create(String name) {
      return new Container();
    }

    public void start(Thread thread) {
      thread.start();
    }

    public void close() {}
  }

  /** Cleans only when told to, since the collector's timing is not repeatable. */
  public static final class ExplicitCleaner {
    public static ExplicitCleaner cleaner() {
      return new ExplicitCleaner();
    }

    public Cleaner.Cleanable register(Object watched, Runnable action) {
      AtomicBoolean done = new AtomicBoolean();
      return () -> {
        if (!done.getAndSet(true)) {
          action.run();
        }
      };
    }
  }

  private static final class Counters {
    final AtomicInteger pools = new AtomicInteger(1);
    final AtomicInteger timers = new AtomicInteger();

    static Counters current() {
      return Instance.current().local(Counters.class, unused -> new Counters());
    }
  }

  public static AtomicInteger poolNumber() {
    return Counters.current().pools;
  }

  public static AtomicInteger nextSerialNumber() {
    return Counters.current().timers;
  }

  public static long nanoTime() {
    return Strand.current().machine().now() / 1000;
  }

  public static long currentTimeMillis() {
    return Clocks.EPOCH.toEpochMilli() + nanoTime() / 1_000_000;
  }

  /** The copies spin only for a bounded while before they park, and no other strand is running. */
  public static void onSpinWait() {}

  /** See {@link #onSpinWait}. */
  @SuppressWarnings("NamedLikeContextualKeyword") // The name is the JDK's.
  public static void yield() {}

  public static int availableProcessors(Runtime runtime) {
    return 1;
  }

  /** Decides only when the number of processors is read again. */
  public static int nextSecondarySeed() {
    return 1;
  }

  public static boolean hasKnownQueuedWork() {
    return false;
  }

  public static VarHandle findVarHandle(MethodHandles.Lookup lookup, String name, Class<?> type)
      throws ReflectiveOperationException {
    return findVarHandle(lookup, lookup.lookupClass(), name, type);
  }

  public static VarHandle findVarHandle(
      MethodHandles.Lookup lookup, Class<?> owner, String name, Class<?> type)
      throws ReflectiveOperationException {
    return lookup.findVarHandle(owner, name, type);
  }

  public static int newLength(int length, int leastGrowth, int preferredGrowth) {
    return Math.addExact(length, Math.max(leastGrowth, preferredGrowth));
  }
}
