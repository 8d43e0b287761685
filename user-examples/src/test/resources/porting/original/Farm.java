package dev.tutti.examples.porting;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.Random;

/** A ring of servers. A full one passes a job to its backup, which loses it if it is full too. */
public class Farm {
  static final long MICROSECOND = 1_000_000;
  static final int ROOM = 4;

  int size = 16;
  int jobs = 5_000;
  double jitter = 1;
  final List<Server> servers = new ArrayList<>();

  static class Events {
    record Event(long time, long order, Runnable action) {}

    static final Queue<Event> LIST =
        new PriorityQueue<>(Comparator.comparingLong(Event::time).thenComparingLong(Event::order));
    static long now;
    static long made;

    static void after(long delay, Runnable action) {
      LIST.add(new Event(now + delay, made++, action));
    }

    static void run() {
      while (!LIST.isEmpty()) {
        Event event = LIST.remove();
        now = event.time();
        event.action().run();
      }
    }
  }

  static class Server {
    static final Random RANDOM = new Random(1);
    static long lost;

    Server backup;
    final Queue<Long> arrivals = new ArrayDeque<>();
    final long gap;
    final double jitter;
    long served;
    long totalStay;

    Server(long gap, double jitter) {
      this.gap = gap;
      this.jitter = jitter;
    }

    void arrive(int jobsLeft) {
      if (arrivals.size() < ROOM) {
        accept();
      } else {
        Events.after(5 * MICROSECOND, this::offload);
      }
      if (jobsLeft > 1) {
        Events.after(around(gap), () -> arrive(jobsLeft - 1));
      }
    }

    void offload() {
      if (backup.arrivals.size() < ROOM) {
        backup.accept();
      } else {
        lost++;
      }
    }

    void accept() {
      arrivals.add(Events.now);
      if (arrivals.size() == 1) {
        serve();
      }
    }

    void serve() {
      Events.after(around(100 * MICROSECOND), this::finish);
    }

    void finish() {
      served++;
      totalStay += Events.now - arrivals.remove();
      if (!arrivals.isEmpty()) {
        serve();
      }
    }

    long around(long mean) {
      double noise = 2 * RANDOM.nextDouble() - 1;
      return (long) ((double) mean * (1 + jitter * noise));
    }
  }

  void build() {
    for (int i = 0; i < size; i++) {
      servers.add(new Server(80 * MICROSECOND + 3_000_017L * (i % 16) + 1, jitter));
    }
    for (int i = 0; i < size; i++) {
      Server server = servers.get(i);
      server.backup = servers.get((i + 1) % size);
      server.arrive(jobs);
    }
  }

  void report() {
    long served = servers.stream().mapToLong(server -> server.served).sum();
    long stay = servers.stream().mapToLong(server -> server.totalStay).sum();
    System.out.println("served " + served);
    System.out.println("lost " + Server.lost);
    System.out.println("mean_stay_ps " + stay / Math.max(served, 1));
  }

  public static void main(String[] args) {
    Farm farm = new Farm();
    farm.jitter = args.length > 0 ? Double.parseDouble(args[0]) : farm.jitter;
    farm.build();
    Events.run();
    farm.report();
  }
}
