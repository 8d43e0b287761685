package dev.tutti.programs.internal.machine;

import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** One thread of a program, as its {@link Machine} schedules it. */
public final class Strand {
  private static final long STACK_BYTES = 512 << 10;

  private final Machine machine;
  private final Instance instance;
  private final Runnable body;
  private @Nullable Carrier carrier;
  boolean waiting;
  long deadline;
  long sleepOrder;

  /** Set by the program's {@code Thread.interrupt}, which also wakes the strand. */
  public boolean interrupted;

  private final class Carrier extends Thread {
    final Strand strand = Strand.this;

    Carrier() {
      super(null, null, "host" + machine.address(), STACK_BYTES);
      setDaemon(true);
    }

    @Override
    public void run() {
      try {
        body.run();
      } finally {
        machine.ended(strand);
      }
    }
  }

  Strand(Machine machine, Instance instance, Runnable body) {
    this.machine = machine;
    this.instance = instance;
    this.body = body;
  }

  /** Returns the strand that is calling. */
  public static Strand current() {
    if (Thread.currentThread() instanceof Carrier carrier) {
      return carrier.strand;
    }
    throw new IllegalStateException("A program's code is running on a thread that is not simulated");
  }

  public Machine machine() {
    return machine;
  }

  public Instance instance() {
    return instance;
  }

  /**
   * Lets the others run until this strand is woken or the deadline comes. A wake-up may have any
   * cause, so call it in a loop. A deadline that has passed only yields.
   *
   * @param what says what it waits for, should it never be woken: "accept on port 80"
   */
  public void await(long deadline, String what) {
    machine.await(this, deadline);
  }

  /** Makes the strand ready, if it waits. For whoever holds the baton. */
  public void wake() {
    machine.wake(this);
  }

  void resume() {
    if (carrier == null) {
      carrier = new Carrier();
      carrier.start();
    } else if (carrier != Thread.currentThread()) {
      LockSupport.unpark(carrier);
    }
  }
}
