package dev.tutti.programs;

import java.util.OptionalInt;
import java.util.function.IntConsumer;

/** One program on one host, for the model's global events. */
public interface Program {
  int host();

  String mainClass();

  /** Returns the exit status, or nothing while the program runs. It works after the run too. */
  OptionalInt exitStatus();

  /**
   * Runs a global event with the exit status, as long after the program's end as {@code
   * Sim.requestGlobal} takes. If the program has ended already, {@code event} runs now.
   */
  void onExit(IntConsumer event);
}
