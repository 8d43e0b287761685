package dev.tutti.runtime.internal.kernel;

/** How other threads ask a kernel to hand back control. Neither way changes an event. */
public final class Controls {
  private volatile boolean interrupted;
  private volatile boolean pauseWanted;

  /** Ends the run, even within a round whose events go round without delay. */
  public void interrupt() {
    interrupted = true;
    pauseWanted = true;
  }

  public boolean isInterrupted() {
    return interrupted;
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
