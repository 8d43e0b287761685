package dev.tutti.cli;

/** Ends a command with one message and an exit status. */
final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final int status;

  private Refusal(int status, String message) {
    super(message);
    this.status = status;
  }

  static Refusal badInput(String message) {
    return new Refusal(2, message);
  }

  static Refusal failure(String message) {
    return new Refusal(1, message);
  }

  static Refusal failure(RuntimeException problem) {
    Throwable cause = problem.getCause();
    return failure(problem.getMessage() + (cause == null ? "" : ": " + cause.getMessage()));
  }

  /** A failure that another program has explained already. */
  static Refusal explained() {
    return failure("");
  }

  /** Prints the message, and returns the exit status. */
  int report() {
    if (!"".equals(getMessage())) {
      System.err.println("error: " + getMessage());
    }
    return status;
  }
}
