package dev.tutti.runtime;

/** The model failed, or was refused. The message names the node and the time. Exit status 1. */
public final class SimulationException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public SimulationException(String message) {
    super(message);
  }

  public SimulationException(String message, Throwable cause) {
    super(message, cause);
  }
}
