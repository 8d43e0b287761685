package dev.tutti.runtime.internal.adaptive;

/** The window being run. The planning thread writes it while the others wait at the gate. */
final class Round {
  long slot;

  /** The end of the slot, or the next global event if that is sooner. */
  long end;

  /** The lanes that hold events of this slot. */
  final Lanes[] sources;

  int sourceCount;

  Round(int threads) {
    sources = new Lanes[threads];
  }
}
