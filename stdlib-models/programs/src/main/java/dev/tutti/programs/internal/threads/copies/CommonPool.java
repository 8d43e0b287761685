package dev.tutti.programs.internal.threads.copies;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Strand;
import dev.tutti.programs.internal.threads.ProgramThread;
import java.util.ArrayDeque;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.concurrent.Executor;
import java.util.concurrent.ForkJoinPool.ManagedBlocker;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledFuture;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Takes the place of ForkJoinPool for CompletableFuture's async methods and timeouts. Tasks run on
 * daemon threads of the program that gives them, and there are as many threads as tasks that block.
 */
public final class CommonPool implements Executor {
  private static final CommonPool INSTANCE = new CommonPool();

  /** A timeout as newer JDKs make it. It is only ever run or cancelled, and never waited for. */
  public static final class DelayedTask extends FutureTask<@Nullable Void> {
    private final long delayNanos;
    private @Nullable Future<?> scheduled;

    public DelayedTask(
        long delayNanos,
        long period,
        boolean immediate,
        Runnable task,
        @Nullable Callable<?> callable,
        CommonPool pool) {
      super(task, null);
      this.delayNanos = delayNanos;
    }

    @Override
    protected void done() {
      if (scheduled != null) {
        scheduled.cancel(false);
      }
    }
  }

  private static final class Workers {
    private final ArrayDeque<Runnable> tasks = new ArrayDeque<>();
    private @Nullable ScheduledExecutorService delayer;
    private boolean oneIsStarting;
    private int count;

    static Workers current() {
      return Instance.current().local(Workers.class, unused -> new Workers());
    }

    void startOneIfNeeded() {
      if (!oneIsStarting && !tasks.isEmpty()) {
        oneIsStarting = true;
        daemon(this::work, "ForkJoinPool.commonPool-worker-" + ++count).start();
      }
    }

    private void work() {
      oneIsStarting = false;
      try {
        for (Runnable task = tasks.poll(); task != null; task = tasks.poll()) {
          Strand.current().checkAlive();
          startOneIfNeeded();
          task.run();
        }
      } finally {
        count--;
      }
    }

    ScheduledExecutorService delayer() {
      if (delayer == null) {
        delayer = newDelayer();
      }
      return delayer;
    }
  }

  private CommonPool() {}

  private static Thread daemon(Runnable task, String name) {
    Thread thread = new ProgramThread(null, task, name, 0, false);
    thread.setDaemon(true);
    return thread;
  }

  private static ScheduledExecutorService newDelayer() {
    ThreadFactory factory = task -> daemon(task, "CompletableFutureDelayScheduler");
    try {
      String name = JdkCopies.rename("java/util/concurrent/ScheduledThreadPoolExecutor");
      Class<?> type = JdkCopies.load(name.replace('/', '.'));
      Object made = type.getConstructor(int.class, ThreadFactory.class).newInstance(1, factory);
      type.getMethod("setRemoveOnCancelPolicy", boolean.class).invoke(made, true);
      return (ScheduledExecutorService) made;
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("Cannot copy this JDK's scheduled executor", e);
    }
  }

  public static CommonPool commonPool() {
    return INSTANCE;
  }

  public static CommonPool asyncCommonPool() {
    return INSTANCE;
  }

  /** More than one, or CompletableFuture would start a thread for each task. */
  public static int getCommonPoolParallelism() {
    return 2;
  }

  public static void managedBlock(ManagedBlocker blocker) throws InterruptedException {
    boolean done = false;
    while (!done) {
      done = blocker.isReleasable() || blocker.block();
    }
  }

  public static ScheduledFuture<?> delay(Runnable task, long delay, TimeUnit unit) {
    return Workers.current().delayer().schedule(task, delay, unit);
  }

  public DelayedTask scheduleDelayedTask(DelayedTask task) {
    task.scheduled = delay(task, task.delayNanos, TimeUnit.NANOSECONDS);
    return task;
  }

  @Override
  public void execute(Runnable task) {
    Workers workers = Workers.current();
    workers.tasks.add(Objects.requireNonNull(task));
    workers.startOneIfNeeded();
  }
}
