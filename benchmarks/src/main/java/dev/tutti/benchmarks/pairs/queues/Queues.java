package dev.tutti.benchmarks.pairs.queues;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.benchmarks.pairs.Draws;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;

/** {@link PlainQueues} on Tutti, where a job's arrival is an event too. */
@Model
public final class Queues {
  private static final Counter DONE = Counter.named("done");
  private static final Counter WAITED = Counter.named("waited");

  @Param(help = "stations")
  int size = 1000;

  @Param(help = "visits of each job")
  int length = 5000;

  @Node
  static class Station {
    @Link final List<Station> next = new ArrayList<>();
    final Queue<Job> jobs = new ArrayDeque<>();
    final SplittableRandom random;

    Station(int id) {
      random = new SplittableRandom(id);
    }

    @Handler
    void arrive(Job job) {
      job.arrived = Sim.now();
      jobs.add(job);
      if (jobs.size() == 1) {
        serve();
      }
    }

    private void serve() {
      Job job = jobs.element();
      job.waited += Sim.now() - job.arrived;
      Sim.after(Draws.exponential(random, Job.MEAN_SERVICE), this).finish();
    }

    @Handler
    void finish() {
      Job job = jobs.remove();
      if (!jobs.isEmpty()) {
        serve();
      }
      if (--job.visitsLeft > 0) {
        next.get(random.nextInt(next.size())).arrive(job);
      } else {
        DONE.add(1);
        WAITED.add(job.waited);
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    List<Station> all = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      all.add(world.add(new Station(i)));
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
        Sim.after(0, station).arrive(new Job(length));
      }
    }
  }

  @Global(at = "end")
  void report() {
    System.out.println("result: " + DONE.total() + " jobs waited " + WAITED.total() + " ps");
  }
}
