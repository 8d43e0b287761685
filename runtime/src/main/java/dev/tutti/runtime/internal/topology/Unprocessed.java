package dev.tutti.runtime.internal.topology;

import dev.tutti.runtime.SimulationException;

/** The refusal of a class for which no code was generated. */
public final class Unprocessed {
  private Unprocessed() {}

  public static SimulationException refuse(Class<?> type) {
    return new SimulationException(
        type.getName()
            + " was compiled without Tutti's processor. Compile it again with"
            + " -processorpath \"$(./tutti classpath)\".");
  }
}
