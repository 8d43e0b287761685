package dev.tutti.benchmarks.phold;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.World;
import java.util.Arrays;
import java.util.SplittableRandom;

/** PHOLD as a user would write it. One unit of its time is a microsecond. */
@Model
final class Phold {
  static final int LPS = 4096;
  static final int EVENTS_EACH = 16;
  static final double REMOTE = 0.25;
  static final long HALF_UNIT = 500_000;

  @Node
  static class Lp {
    @Link(delay = "0.5us")
    final Lp[] all;

    /** The baseline's generator, so that the race is between the event lists. */
    final SplittableRandom random = new SplittableRandom(Sim.random().nextLong());

    Lp(Lp[] all) {
      this.all = all;
    }

    @Handler
    void hop() {
      long extra = (long) (HALF_UNIT * random.nextExponential());
      if (random.nextDouble() < REMOTE) {
        Sim.after(extra, all[random.nextInt(all.length)]).hop();
      } else {
        Sim.after(HALF_UNIT + extra, this).hop();
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    Lp[] all = new Lp[LPS];
    Arrays.setAll(all, unused -> world.add(new Lp(all)));
    for (int event = 0; event < LPS * EVENTS_EACH; event++) {
      long extra = (long) (HALF_UNIT * Sim.random().nextExponential());
      Sim.after(HALF_UNIT + extra, all[event % LPS]).hop();
    }
  }
}
