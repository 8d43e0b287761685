package dev.tutti.runtime.internal.adaptive;

/** Decides which thread runs which bundle of a round. */
public interface Schedule {
  int DONE = -1;

  /** Called by the one thread that runs the bundle, or between rounds. */
  void estimate(int bundle, long cost);

  /** Readies a round of the bundles whose bits are set. The bits must stay until it ends. */
  void plan(long[] due);

  /** Prepares later rounds. The planning thread calls it while the others work on this one. */
  void lookAhead();

  /** Returns a bundle that no other thread will get, or {@link #DONE}. */
  int claim(int thread);

  /** Returns whether work is left that only a thread which has not come yet can take. */
  boolean awaitsOthers();
}
