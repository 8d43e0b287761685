package dev.tutti.programs.threaded;

import static dev.tutti.programs.threaded.Scenes.attempt;
import static dev.tutti.programs.threaded.Scenes.name;
import static dev.tutti.programs.threaded.Scenes.pause;
import static dev.tutti.programs.threaded.Scenes.say;
import static dev.tutti.programs.threaded.Scenes.start;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** Programs that use threads and monitors. */
public final class ThreadScenes {
  private static final Object LOCK = new Object();
  private static final ThreadLocal<String> OWN = new ThreadLocal<>();
  private static final ThreadLocal<String> INHERITED = new InheritableThreadLocal<>();
  private static int tokens;

  private ThreadScenes() {}

  static void lifeCycle() throws Exception {
    OWN.set("own");
    INHERITED.set("inherited");
    Thread child =
        new Thread() {
          @Override
          public void run() {
            say(getName() + " " + getId() + " " + (currentThread() == this));
            say(OWN.get() + " " + INHERITED.get());
            attempt(() -> TimeUnit.HOURS.sleep(1));
          }
        };
    say(child.getState());
    child.start();
    attempt(child::start);
    attempt(() -> child.setDaemon(true));
    child.join(5);
    say(child.getState() + " " + child.isAlive());
    child.interrupt();
    child.join();
    say(child.getState() + " " + child.isAlive());
  }

  static void daemons() {
    Thread daemon = new Thread(ThreadScenes::refuseToEnd);
    daemon.setDaemon(true);
    daemon.start();
    start(
        () -> {
          pause(30);
          say("last");
        });
  }

  private static void refuseToEnd() {
    while (true) {
      try {
        synchronized (LOCK) {
          LOCK.wait(7);
        }
      } catch (Throwable thrown) {
        say("caught");
      }
    }
  }

  static void exit() {
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread(
                () -> {
                  pause(5);
                  say("hook");
                }));
    start(ThreadScenes::refuseToEnd);
    start(() -> Executors.newFixedThreadPool(1).submit(() -> pause(1000)).get());
    pause(10);
    try {
      System.exit(3);
    } finally {
      say("finally");
    }
  }

  static void uncaught() {
    Thread handled = new Thread(() -> say(Integer.parseInt(name())));
    handled.setUncaughtExceptionHandler((thread, thrown) -> say("handled " + thread.getName()));
    handled.start();
    throw new IllegalStateException("broken");
  }

  private static void takeToken() throws InterruptedException {
    synchronized (LOCK) {
      synchronized (LOCK) {
        while (tokens == 0) {
          LOCK.wait();
        }
      }
      tokens--;
      say(name() + " " + Thread.holdsLock(LOCK));
    }
  }

  static void monitors() throws Exception {
    Thread first = start(ThreadScenes::takeToken);
    start(ThreadScenes::takeToken);
    Thread third = start(ThreadScenes::takeToken);
    attempt(LOCK::notify);
    pause(1);
    synchronized (LOCK) {
      say(first.getState());
      tokens = 2;
      LOCK.notifyAll();
      pause(1);
      say(first.getState());
      TimeUnit.MILLISECONDS.timedWait(LOCK, 10);
    }
    third.interrupt();
  }

  static void sharedReader() {
    InputStream slow =
        new InputStream() {
          @Override
          public int read() {
            throw new UnsupportedOperationException();
          }

          @Override
          public int read(byte[] bytes, int offset, int length) {
            pause(10);
            bytes[offset] = 'x';
            bytes[offset + 1] = '\n';
            return 2;
          }
        };
    BufferedReader reader = new BufferedReader(new InputStreamReader(slow, StandardCharsets.UTF_8));
    start(() -> say(reader.readLine()));
    start(() -> say(reader.readLine()));
  }

  static void sharedWriter() {
    OutputStream slow =
        new ByteArrayOutputStream() {
          @Override
          public void flush() {
            pause(10);
            say(toString(StandardCharsets.UTF_8).lines().toList());
          }
        };
    PrintWriter writer = new PrintWriter(slow, true, StandardCharsets.UTF_8);
    start(() -> writer.println("a"));
    start(() -> writer.printf("%s%n", "b"));
  }
}
