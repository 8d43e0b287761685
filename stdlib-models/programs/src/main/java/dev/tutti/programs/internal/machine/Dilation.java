package dev.tutti.programs.internal.machine;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.util.function.LongSupplier;

/** One machine's relativistic clock: turns measured computing into simulated time. */
public final class Dilation {
  private final double factor;
  private final LongSupplier nanoClock;
  private long lastReading;
  private long computingNanos;
  private long idleStretches;
  private long idleTime;

  /** Measures the processor time of each strand, so that other hosts' work is not counted. */
  public Dilation(double factor) {
    this(factor, processorClock());
  }

  /** Measures by {@code nanoClock}, which is read on the strand that computes. */
  public Dilation(double factor, LongSupplier nanoClock) {
    if (!(factor > 0) || Double.isInfinite(factor)) {
      throw new IllegalArgumentException("The dilation factor must be positive, but is " + factor);
    }
    this.factor = factor;
    this.nanoClock = nanoClock;
  }

  private static LongSupplier processorClock() {
    ThreadMXBean threads = ManagementFactory.getThreadMXBean();
    return threads.isCurrentThreadCpuTimeSupported() && threads.isThreadCpuTimeEnabled()
        ? threads::getCurrentThreadCpuTime
        : System::nanoTime;
  }

  public double factor() {
    return factor;
  }

  /** Returns the real time that the strands have computed for. */
  public long computingNanos() {
    return computingNanos;
  }

  /** Returns how often the machine had nothing to do, and its clock jumped ahead. */
  public long idleStretches() {
    return idleStretches;
  }

  /** Returns the total length of the idle stretches, in picoseconds. */
  public long idleTime() {
    return idleTime;
  }

  void start() {
    lastReading = nanoClock.getAsLong();
  }

  /** Returns the picoseconds that have passed since the last call, or since {@link #start}. */
  long lap() {
    long nanos = Math.max(0, nanoClock.getAsLong() - lastReading);
    lastReading += nanos;
    computingNanos += nanos;
    return Math.round(nanos * 1000.0 / factor);
  }

  void idled(long picos, boolean stretchEnds) {
    idleStretches += stretchEnds ? 1 : 0;
    idleTime += picos;
  }
}
