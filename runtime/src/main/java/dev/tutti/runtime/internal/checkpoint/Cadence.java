package dev.tutti.runtime.internal.checkpoint;

/** When checkpoints are due: at multiples of a simulated period, and by the wall clock. */
public final class Cadence {
  private final long period;
  private final long intervalNanos;
  private long next;
  private long since = System.nanoTime();

  /** Either may be the largest long, for never. */
  public Cadence(long period, long intervalNanos) {
    this.period = period;
    this.intervalNanos = intervalNanos;
    this.next = period;
  }

  public long next() {
    return next;
  }

  /** Moves on to the first multiple of the period after {@code time}. */
  public void skipTo(long time) {
    long last = time - time % period;
    next = last + Math.min(period, Long.MAX_VALUE - last);
  }

  public boolean isDueByTheClock() {
    return System.nanoTime() - since >= intervalNanos;
  }

  public void restartClock() {
    since = System.nanoTime();
  }
}
