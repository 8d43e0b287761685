package dev.tutti.programs.internal.host;

import dev.tutti.runtime.Sim;
import dev.tutti.runtime.Table;
import dev.tutti.runtime.Time;
import dev.tutti.runtime.World;
import java.util.Locale;

/** Counts the stretches in which no host computed. The kernel skips them, on all ranks together. */
final class Warps {
  /** A stretch in which one host computed. Rows come in order of their start. */
  record Busy(long start, long end) {}

  private static final Table<Busy> STRETCHES = Table.named("program_computing", Busy.class);

  private long busyUntil;
  private long count;
  private long total;

  Warps(long start) {
    busyUntil = start;
  }

  void collectIn(World world) {
    world.collect(STRETCHES, this::add);
  }

  /** For handlers. */
  static void computesUntil(long end) {
    STRETCHES.add(new Busy(Sim.now(), end));
  }

  private void add(Busy busy) {
    idleUntil(busy.start());
    busyUntil = Math.max(busyUntil, busy.end());
  }

  private void idleUntil(long time) {
    if (time > busyUntil) {
      count++;
      total += time - busyUntil;
      busyUntil = time;
    }
  }

  void publish(World world, double dilation) {
    idleUntil(Sim.now());
    world.summarize("dilation", dilation);
    world.summarize("warps", count);
    world.summarize("warped_ps", total);
    world.note(
        String.format(
            Locale.ROOT,
            "The clock was relativistic, with dilation factor %.4g, so this run is not repeatable."
                + " %,d warps skipped %s in which every host was idle.",
            dilation,
            count,
            Time.format(total)));
  }
}
