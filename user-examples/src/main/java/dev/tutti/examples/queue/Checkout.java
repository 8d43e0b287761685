package dev.tutti.examples.queue;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.BadInputException;
import dev.tutti.runtime.Distribution;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.Locale;

/** M/M/1 queues side by side. In theory a customer stays for service / (1 - load). */
@Model
class Checkout {
  @Param(help = "tills, each with its own door")
  int tills = 8;

  @Param(help = "customers for each till")
  int customers = 20_000;

  @Param(help = "the share of the time that a till is busy")
  double load = 0.5;

  @Param(help = "the mean time to serve a customer", time = true)
  long service = Time.seconds(1);

  @Global(at = "start")
  void open(World world) {
    if (!(load > 0 && load < 1)) {
      throw new BadInputException("--load must be between 0 and 1, not " + load);
    }
    if (tills < 1 || customers < 1) {
      throw new BadInputException("--tills and --customers must be at least 1");
    }
    for (int i = 0; i < tills; i++) {
      Till till = world.add(new Till(service));
      Door door = world.add(new Door(till, (long) ((double) service / load)));
      Sim.after(0, door).admit(customers);
    }
  }

  @Global(at = "end")
  void report() {
    Distribution stay = Till.STAY.total();
    System.out.printf(
        Locale.ROOT,
        "%d customers stayed %.2f s on average (theory: %.2f s), and 99%% left within %.2f s%n",
        stay.count(),
        stay.mean(),
        Time.toSeconds(service) / (1 - load),
        stay.percentile(99));
  }
}
