package dev.tutti.runtime.internal.cluster;

import dev.tutti.runtime.internal.event.Failure;
import dev.tutti.runtime.internal.kernel.KernelReport;
import dev.tutti.runtime.internal.record.Parcel;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a follower reports whenever the rounds pause. A request in the parcel is only its site. */
record Status(
    Parcel parcel,
    long events,
    long latestTime,
    boolean mayHaveFarEvents,
    KernelReport report,
    @Nullable Failed failed) {

  record Failed(long time, int node, String handler, Thrown thrown) {
    static Failed of(Failure failure) {
      return new Failed(
          failure.time(), failure.node().id, failure.handler(), Thrown.of(failure.cause(), 0));
    }
  }

  record Frame(String type, String method, @Nullable String file, int line) {}

  /** An exception as text, since its object need not be savable. */
  record Thrown(String text, List<Frame> frames, @Nullable Thrown cause) {
    private static final int MOST_CAUSES = 20;

    static Thrown of(Throwable thrown, int depth) {
      Throwable cause = thrown.getCause();
      return new Thrown(
          thrown.toString(),
          Stream.of(thrown.getStackTrace())
              .map(
                  at ->
                      new Frame(
                          at.getClassName(),
                          at.getMethodName(),
                          at.getFileName(),
                          at.getLineNumber()))
              .toList(),
          cause == null || depth == MOST_CAUSES ? null : of(cause, depth + 1));
    }

    Throwable revive() {
      Throwable revived = new Elsewhere(text, cause == null ? null : cause.revive());
      revived.setStackTrace(
          frames.stream()
              .map(at -> new StackTraceElement(at.type(), at.method(), at.file(), at.line()))
              .toArray(StackTraceElement[]::new));
      return revived;
    }
  }

  /** Prints as the exception on the other rank would. */
  private static final class Elsewhere extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Elsewhere(String text, @Nullable Throwable cause) {
      super(text, cause);
    }

    @Override
    @SuppressWarnings("OverrideThrowableToString") // The text begins with the true class.
    public String toString() {
      return String.valueOf(getMessage());
    }
  }
}
