package dev.tutti.runtime.internal.state;

/** The state holds something that only makes sense in this process, such as an open file. */
public final class UnsavableException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  public UnsavableException(String message) {
    super(message);
  }
}
