package dev.tutti.system.models;

import dev.tutti.annotations.Global;
import dev.tutti.annotations.Model;
import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.io.File;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

/** A ring that halts at 250 us while there is a file named {@code hold}, for a test to step in. */
@Model(main = "RelayMain")
class Relay {
  @Global(at = "start")
  void build(World world) {
    List<Courier> ring = Stream.generate(() -> world.add(new Courier())).limit(6).toList();
    for (int i = 0; i < ring.size(); i++) {
      ring.get(i).next = ring.get((i + 1) % ring.size());
    }
    Sim.after(0, ring.get(0)).carry(0);
    world.at(Time.micros(250), Relay::hold);
  }

  private static void hold() {
    File hold = new File("hold");
    if (hold.exists()) {
      System.err.println("holding");
    }
    while (hold.exists()) {
      LockSupport.parkNanos(10_000_000);
    }
  }
}
