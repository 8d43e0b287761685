package dev.tutti.benchmarks.pairs.queues;

import dev.tutti.benchmarks.pairs.Draws;
import dev.tutti.benchmarks.pairs.EventQueue;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;

/** The network in plain Java. It takes the number of stations, and the visits of each job. */
public final class PlainQueues {
  private final EventQueue events = new EventQueue();
  private long done;
  private long waited;

  private final class Station {
    final List<Station> next = new ArrayList<>();
    final Queue<Job> jobs = new ArrayDeque<>();
    final SplittableRandom random;

    Station(int id) {
      random = new SplittableRandom(id);
    }

    void arrive(Job job) {
      job.arrived = events.now();
      jobs.add(job);
      if (jobs.size() == 1) {
        serve();
      }
    }

    private void serve() {
      Job job = jobs.element();
      job.waited += events.now() - job.arrived;
      events.after(Draws.exponential(random, Job.MEAN_SERVICE), this::finish);
    }

    void finish() {
      Job job = jobs.remove();
      if (!jobs.isEmpty()) {
        serve();
      }
      if (--job.visitsLeft > 0) {
        next.get(random.nextInt(next.size())).arrive(job);
      } else {
        done++;
        waited += job.waited;
      }
    }
  }

  public static void main(String[] arguments) {
    System.out.println(run(Integer.parseInt(arguments[0]), Integer.parseInt(arguments[1])));
  }

  public static String run(int size, int length) {
    return new PlainQueues().simulate(size, length);
  }

  private String simulate(int size, int length) {
    List<Station> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(new Station(i));
    }
    Random wiring = new Random(1);
    for (int way = 0; way < 4; way++) {
      int step = 1 + wiring.nextInt(size - 1);
      for (int i = 0; i < size; i++) {
        all.get(i).next.add(all.get((i + step) % size));
      }
    }
    for (Station station : all) {
      for (int i = 0; i < Job.FOR_EACH_STATION; i++) {
        station.arrive(new Job(length));
      }
    }
    events.runUntil(Long.MAX_VALUE);
    return "result: " + done + " jobs waited " + waited + " ps";
  }
}
