package dev.tutti.programs.threaded;

import static dev.tutti.programs.threaded.Scenes.attempt;
import static dev.tutti.programs.threaded.Scenes.name;
import static dev.tutti.programs.threaded.Scenes.pause;
import static dev.tutti.programs.threaded.Scenes.say;
import static dev.tutti.programs.threaded.Scenes.start;
import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.util.Date;
import java.util.List;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.Exchanger;
import java.util.concurrent.Executor;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingDeque;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.LinkedTransferQueue;
import java.util.concurrent.Phaser;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.Semaphore;
import java.util.concurrent.SynchronousQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReadWriteLock;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import java.util.concurrent.locks.StampedLock;
import java.util.function.Supplier;

/** Programs that use java.util.concurrent and Timer. */
public final class ConcurrentScenes {
  private ConcurrentScenes() {}

  private static String slowName(long millis) throws InterruptedException {
    Thread.sleep(millis);
    return name();
  }

  static void executors() throws Exception {
    ExecutorService pool = Executors.newFixedThreadPool(2);
    Callable<String> task = () -> slowName(10);
    for (Future<String> future : pool.invokeAll(List.of(task, task, task))) {
      say(future.get());
    }
    Future<String> slow = pool.submit(() -> slowName(1000));
    attempt(() -> slow.get(5, MILLISECONDS));
    slow.cancel(true);
    attempt(slow::get);
    say(pool.invokeAny(List.<Callable<Integer>>of(() -> slowName(50).length(), () -> 7)));
    pool.shutdown();
    attempt(() -> pool.execute(() -> {}));
    say(pool.awaitTermination(1, TimeUnit.DAYS));
    ExecutorService single = Executors.newSingleThreadExecutor();
    say(single.submit(task).get());
    single.shutdownNow();
    // Its idle thread keeps the program alive for a minute.
    say(Executors.newCachedThreadPool().submit(task).get());
  }

  static void schedules() throws Exception {
    ScheduledExecutorService pool = Executors.newScheduledThreadPool(1);
    Future<?> beat = pool.scheduleAtFixedRate(() -> say("beat"), 10, 100, MILLISECONDS);
    say(pool.schedule(() -> beat.cancel(false), 150, MILLISECONDS).get());
    pool.shutdown();
    Timer timer = new Timer();
    timer.schedule(
        new TimerTask() {
          private int runs;

          @Override
          public void run() {
            say(name());
            if (++runs == 2) {
              timer.cancel();
            }
          }
        },
        50,
        1000);
  }

  static void futures() throws Exception {
    Supplier<Integer> slow =
        () -> {
          pause(10);
          return 20;
        };
    CompletionStage<Integer> other = CompletableFuture.supplyAsync(slow);
    say(CompletableFuture.supplyAsync(slow).thenCombineAsync(other, Integer::sum).join());
    attempt(() -> new CompletableFuture<String>().orTimeout(5, MILLISECONDS).get());
    say(new CompletableFuture<String>().completeOnTimeout("late", 5, MILLISECONDS).get());
    say(CompletableFuture.supplyAsync(slow).orTimeout(1, TimeUnit.HOURS).get());
    Executor later = CompletableFuture.delayedExecutor(100, MILLISECONDS);
    say(CompletableFuture.supplyAsync(Scenes::name, later).get());
  }

  static void queues() throws Exception {
    List<BlockingQueue<Integer>> queues =
        List.of(
            new ArrayBlockingQueue<>(2),
            new LinkedBlockingQueue<>(2),
            new LinkedBlockingDeque<>(2),
            new PriorityBlockingQueue<>(1),
            new SynchronousQueue<>(),
            new SynchronousQueue<>(true),
            new LinkedTransferQueue<>());
    for (BlockingQueue<Integer> queue : queues) {
      start(
          () -> {
            for (int i = 1; i <= 10; i++) {
              queue.put(i);
            }
          });
      int sum = 0;
      for (int i = 0; i < 10; i++) {
        sum += queue.take();
      }
      say(sum + " " + queue.poll(1, MILLISECONDS));
    }
  }

  static void hold(Lock lock, Scenes.Work work) throws Exception {
    lock.lock();
    try {
      work.run();
    } finally {
      lock.unlock();
    }
  }

  @SuppressWarnings({"JavaUtilDate", "WaitNotInLoop"}) // Single waits are what is tested.
  static void locks() throws Exception {
    Lock lock = new ReentrantLock();
    Condition changed = lock.newCondition();
    start(
        () ->
            hold(
                lock,
                () -> {
                  pause(5);
                  changed.signal();
                }));
    hold(lock, () -> say(changed.await(1, TimeUnit.SECONDS)));
    hold(lock, () -> say(changed.awaitUntil(new Date(System.currentTimeMillis() + 5))));
    for (ReadWriteLock both :
        List.of(new ReentrantReadWriteLock(), new StampedLock().asReadWriteLock())) {
      start(() -> hold(both.readLock(), () -> pause(10)));
      start(() -> hold(both.readLock(), () -> pause(10)));
      pause(1);
      say(both.writeLock().tryLock(2, MILLISECONDS));
      hold(both.writeLock(), () -> say("written"));
    }
  }

  static void synchronizers() throws Exception {
    Semaphore permits = new Semaphore(2);
    CountDownLatch done = new CountDownLatch(3);
    CyclicBarrier barrier = new CyclicBarrier(3, () -> say("tripped"));
    for (int i = 0; i < 3; i++) {
      start(
          () -> {
            permits.acquire();
            pause(10);
            permits.release();
            barrier.await();
            done.countDown();
          });
    }
    done.await();
    Phaser phaser = new Phaser(2);
    Exchanger<String> exchanger = new Exchanger<>();
    Thread main = Thread.currentThread();
    start(
        () -> {
          pause(1);
          phaser.arrive();
          pause(1);
          exchanger.exchange("swapped");
          pause(1);
          LockSupport.unpark(main);
        });
    say(phaser.arriveAndAwaitAdvance());
    say(exchanger.exchange(""));
    LockSupport.parkNanos(1_000_000_000);
    say("unparked");
  }

  static void interruptWorkers() {
    ExecutorService pool = Executors.newFixedThreadPool(8);
    for (int i = 0; i < 8; i++) {
      pool.execute(
          () -> {
            pause(1000);
            say(name());
          });
    }
    pause(1);
    pool.shutdownNow();
  }

  static void workStealing() {
    Executors.newWorkStealingPool().shutdown();
  }
}
