package dev.tutti.benchmarks.timers;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Model;
import dev.tutti.annotations.Node;
import dev.tutti.annotations.Param;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;

/** Nodes that tick on an alarm, and with each tick may do something to another timer. */
@Model
final class Timers {
  static final int NODES = 1024;
  static final int TICKS = 1024;

  private static final long TIMEOUT = Time.millis(5);

  enum Extra {
    NOTHING,
    PUT_OFF,
    SCHEDULE_AND_CANCEL
  }

  @Param Extra extra = Extra.NOTHING;

  @Node
  static class Ticker {
    private final Extra extra;
    private final Alarm tick = new Alarm(this::tick);
    private final Alarm timeout = new Alarm(() -> {});
    private int left = TICKS;

    Ticker(Extra extra) {
      this.extra = extra;
    }

    @Handler
    void tick() {
      switch (extra) {
        case PUT_OFF -> timeout.set(TIMEOUT);
        case SCHEDULE_AND_CANCEL -> Sim.schedule(TIMEOUT, () -> {}).cancel();
        case NOTHING -> {}
      }
      if (--left > 0) {
        tick.set(Sim.random().nextLong(Time.millis(1), Time.millis(3)));
      }
    }
  }

  @Global(at = "start")
  void build(World world) {
    for (int i = 0; i < NODES; i++) {
      Sim.after(0, world.add(new Ticker(extra))).tick();
    }
  }
}
