package dev.tutti.programs.threaded;

import static dev.tutti.programs.threaded.Scenes.pause;
import static dev.tutti.programs.threaded.Scenes.say;
import static dev.tutti.programs.threaded.Scenes.start;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/** Programs that compute for long, poll, spin or deadlock. */
public final class TroubleScenes {
  private static volatile boolean flag;

  private TroubleScenes() {}

  static void compute() {
    long sum = 0;
    for (int i = 0; i < 5_000_000; i++) {
      sum += i;
    }
    say(sum);
  }

  static void spinUntilReadyThreadRuns() {
    start(() -> flag = true);
    long rounds = 0;
    while (!flag) {
      rounds++;
    }
    say(rounds);
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is what is tested.
  static void poll() throws Exception {
    long end = System.currentTimeMillis() + 3;
    while (System.currentTimeMillis() < end) {
      flag = false;
    }
    say("clock");
    Thread sleeper = start(() -> pause(2));
    while (sleeper.isAlive()) {
      Thread.yield();
    }
    say("yield");
    start(
        () -> {
          pause(2);
          flag = true;
        });
    while (!flag) {
      // Waits busily.
    }
    say("flag");
  }

  static void spin() {
    for (long odd = 1; odd != 0; ) {
      odd += 2;
    }
  }

  @SuppressWarnings("ThreadPriorityCheck") // Yielding is what is tested.
  static void yieldForEver() {
    while (!flag) {
      Thread.yield();
    }
  }

  static void deadlock() throws Exception {
    Object monitor = new Object();
    Lock lock = new ReentrantLock();
    start(
        () ->
            ConcurrentScenes.hold(
                lock,
                () -> {
                  synchronized (monitor) {
                    say("never");
                  }
                }));
    synchronized (monitor) {
      pause(1);
      ConcurrentScenes.hold(lock, () -> say("never"));
    }
  }

  static void forgottenLatch() throws Exception {
    new CountDownLatch(1).await();
  }

  static void waitForSleeper() throws Exception {
    start(() -> pause(Long.MAX_VALUE)).join();
  }

  static void sleepUnderRealLock() {
    Map<String, String> map = new ConcurrentHashMap<>();
    start(() -> map.put("key", "second"));
    map.computeIfAbsent(
        "key",
        key -> {
          pause(1);
          return "first";
        });
  }
}
