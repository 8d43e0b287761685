package dev.tutti.programs.internal.machine;

import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Runs the strands of one host's programs, in the order in which they become ready. Each strand has
 * a real thread, and a baton passes among those and the kernel's thread, so that just one of them
 * runs at a time. Passing it orders their memory, and nothing here needs a lock.
 *
 * <p>Strands cannot call the simulation, whose context is the kernel thread's. They leave what they
 * want of the network for the host, which carries it out when {@link #run} returns.
 */
public final class Machine {
  public static final long NEVER = Long.MAX_VALUE;

  private final int address;
  private final ArrayDeque<Strand> ready = new ArrayDeque<>();
  private final TreeSet<Strand> sleepers =
      new TreeSet<>(
          Comparator.<Strand>comparingLong(strand -> strand.deadline)
              .thenComparingLong(strand -> strand.sleepOrder));
  private final Set<Strand> alive = new LinkedHashSet<>();
  private long sleeps;
  private long now;
  private @Nullable Thread kernelThread;

  /** Holds the baton. Null while the kernel's thread does. */
  private volatile @Nullable Strand running;

  public Machine(int address) {
    this.address = address;
  }

  public int address() {
    return address;
  }

  /** Returns the simulated time, in picoseconds. */
  public long now() {
    return now;
  }

  /** Makes a strand that runs {@code body} when its turn comes. For whoever holds the baton. */
  public Strand spawn(Instance instance, Runnable body) {
    Strand strand = new Strand(this, instance, body);
    alive.add(strand);
    ready.add(strand);
    return strand;
  }

  /** Returns the strands that have not ended, oldest first. */
  public List<Strand> strands() {
    return List.copyOf(alive);
  }

  /** Returns when {@link #run} must next be called, if nothing arrives before. */
  public long nextTime() {
    return !ready.isEmpty() ? now : sleepers.isEmpty() ? NEVER : sleepers.first().deadline;
  }

  /** Runs strands until all wait. For the kernel's thread. */
  public void run(long time) {
    now = time;
    while (!sleepers.isEmpty() && sleepers.first().deadline <= time) {
      wake(sleepers.first());
    }
    if (!ready.isEmpty()) {
      kernelThread = Thread.currentThread();
      passBaton();
      while (running != null) {
        LockSupport.park(this);
      }
    }
  }

  void wake(Strand strand) {
    if (strand.waiting) {
      strand.waiting = false;
      sleepers.remove(strand);
      ready.add(strand);
    }
  }

  void await(Strand strand, long deadline) {
    strand.waiting = true;
    strand.deadline = deadline;
    strand.sleepOrder = sleeps++;
    if (deadline <= now) {
      wake(strand);
    } else if (deadline != NEVER) {
      sleepers.add(strand);
    }
    passBaton();
    while (running != strand) {
      LockSupport.park(this);
    }
  }

  void ended(Strand strand) {
    alive.remove(strand);
    passBaton();
  }

  private void passBaton() {
    Strand next = ready.poll();
    Thread kernel = kernelThread;
    running = next;
    if (next == null) {
      LockSupport.unpark(kernel);
    } else {
      next.resume();
    }
  }
}
