package dev.tutti.conformance.checkpoint;

import dev.tutti.annotations.Handler;
import dev.tutti.annotations.Link;
import dev.tutti.annotations.Node;
import dev.tutti.runtime.Alarm;
import dev.tutti.runtime.Counter;
import dev.tutti.runtime.Histogram;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;

/** Passes a baton on, and now and then notes how far it has got. */
@Node
class Runner {
  record Lap(long time, int legs) {}

  static final Table<Lap> LAPS = Table.named("laps", Lap.class);
  private static final Counter LEGS = Counter.named("relay.legs");
  private static final Histogram RESTS = Histogram.named("relay.rests");

  @Link(delay = "1us")
  Runner next;

  int legs;
  private final Alarm note = new Alarm(() -> LAPS.add(new Lap(Sim.now(), legs)));

  @Handler
  void take(int legsLeft) {
    legs++;
    LEGS.add(1);
    if (!note.isSet()) {
      note.set(Time.micros(7));
    }
    long rest = Sim.random().nextLong(1000);
    RESTS.add((double) rest);
    if (legsLeft % 10 == 0) {
      System.out.println(Sim.now() + " " + legsLeft + " left");
    }
    if (legsLeft > 0) {
      Sim.after(rest, next).take(legsLeft - 1);
    }
  }

  @Handler
  void spin() {
    Sim.after(0, this).spin();
  }
}
