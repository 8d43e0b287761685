package dev.tutti.programs.guests;

import java.io.IOException;
import java.math.BigInteger;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.channels.Selector;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.locks.LockSupport;

/** Does what its first argument says. */
public final class Guest {
  private Guest() {}

  /** For a host's programs to share. */
  public static final class Tally {
    public static int count;

    private Tally() {}
  }

  public static void main(String[] words) throws IOException, InterruptedException {
    switch (words[0]) {
      case "say" -> System.out.print(String.join("|", List.of(words).subList(1, words.length)));
      case "after" -> {
        Thread.sleep(Long.parseLong(words[1]));
        System.err.println("woke after " + words[1]);
        System.exit(Integer.parseInt(words[2]));
      }
      case "count" -> System.out.println(++Tally.count);
      case "random" -> System.out.println(new Random().nextLong());
      case "throw" -> throw new IllegalStateException("no good");
      case "select" -> select();
      case "hang" -> new CountDownLatch(1).await();
      case "cross" -> cross();
      case "compute" -> System.out.println(compute(Integer.parseInt(words[1])));
      case "serve" -> serve(Integer.parseInt(words[1]));
      case "call" -> {
        try (Socket socket = new Socket(words[1], 7000)) {
          System.out.println("got " + socket.getInputStream().read());
        }
      }
      default -> throw new IllegalArgumentException(words[0]);
    }
  }

  private static void select() throws IOException {
    try {
      Selector.open().close();
    } catch (RuntimeException | Error e) {
      System.out.println("carries on");
    }
  }

  private static void cross() {
    Object first = new Object();
    Object second = new Object();
    new Thread(() -> hold(first, second)).start();
    hold(second, first);
  }

  private static void hold(Object outer, Object inner) {
    synchronized (outer) {
      LockSupport.parkNanos(1000);
      synchronized (inner) {
        System.out.println("has both");
      }
    }
  }

  /** Returns the nanoseconds that it takes. */
  private static long compute(int digits) {
    long began = System.nanoTime();
    Tally.count = BigInteger.TEN.pow(digits).toString().length();
    return System.nanoTime() - began;
  }

  private static void serve(int digits) throws IOException {
    compute(digits);
    try (ServerSocket listener = new ServerSocket(7000)) {
      System.out.print("listening");
      for (int caller = 1; ; caller++) {
        try (Socket socket = listener.accept()) {
          socket.getOutputStream().write(caller);
        }
      }
    }
  }
}
