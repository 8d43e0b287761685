package dev.tutti.runtime.internal.kernel;

/** How other threads ask a kernel to hand back control. Neither way changes an event. */
public final class Controls {
  private static final long GRACE_NANOS = 2_000_000_000;

  private volatile boolean interrupted;
  private volatile boolean pauseWanted;
  private volatile boolean brokenOff;
  private volatile long interruptedAt;
  private volatile long graceNanos;

  /** Gives an interrupted kernel a moment to reach a pause, where its state can be saved. */
  public void preferPause() {
    graceNanos = GRACE_NANOS;
  }

  /** Ends the run, even within a round whose events go round without delay. */
  public void interrupt() {
    if (!interrupted) {
      interruptedAt = System.nanoTime();
    }
    interrupted = true;
    pauseWanted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
  }

  /** Returns whether a kernel that is between two pauses must leave its events undone. */
  public boolean breaksOff() {
    if (interrupted && !brokenOff && System.nanoTime() - interruptedAt >= graceNanos) {
      brokenOff = true;
    }
    return brokenOff;
  }

  /** Takes note that another rank has done so. */
  public void breakOff() {
    brokenOff = true;
  }

  /** Returns whether the nodes are left at no one time. */
  public boolean isBrokenOff() {
    return brokenOff;
  }

  /** Makes {@link Kernel#advance} return at the next point where all nodes are at one time. */
  public void requestPause() {
    pauseWanted = true;
  }

  public boolean isPauseWanted() {
    return pauseWanted;
  }

  /** Returns whether a pause was wanted, and forgets it. Look for an interrupt after this. */
  public boolean takePause() {
    if (!pauseWanted) {
      return false;
    }
    pauseWanted = false;
    return true;
  }
}
