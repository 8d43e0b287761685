package dev.tutti.programs.internal.machine;

/**
 * Empties the stack of a strand whose program has ended. Catching it gains nothing, since every
 * later wait and backward jump throws it again.
 */
public final class Unwind extends Error {
  private static final long serialVersionUID = 1;

  Unwind() {
    super("The program has ended", null, false, false);
  }
}
