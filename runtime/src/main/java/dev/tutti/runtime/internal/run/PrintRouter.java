package dev.tutti.runtime.internal.run;

import java.io.PrintStream;
import org.jspecify.annotations.Nullable;

/** Makes a {@link RoutedOutput} stand for {@code System.out} while any run lasts. */
final class PrintRouter {
  private static int runs;
  private static PrintStream original = System.out;
  private static @Nullable PrintStream routed;

  /**
   * What a model may have kept as its {@code System.err}, before the progress bar replaced that.
   */
  private static PrintStream firstErrors = System.err;

  private PrintRouter() {}

  /** Returns the stream that was there before any run. */
  static synchronized PrintStream install() {
    runs++;
    firstErrors = System.err;
    if (System.out != routed) {
      original = System.out;
      routed = new RoutedOutput(original);
      System.setOut(routed);
    }
    return original;
  }

  static synchronized PrintStream firstErrors() {
    return firstErrors;
  }

  static synchronized void uninstall() {
    if (--runs == 0 && System.out == routed) {
      System.setOut(original);
    }
  }
}
