package dev.tutti.programs.internal.machine;

/** Ends a run in which a program spins or deadlocks. The message has the host and the stacks. */
public final class ProgramFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  ProgramFailure(String message) {
    super(message);
  }
}
