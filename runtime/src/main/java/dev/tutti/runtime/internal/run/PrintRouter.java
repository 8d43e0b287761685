package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.event.Context;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Stands behind {@code System.out} while any run lasts. What a run's threads print goes to that
 * run, to come out in order; other threads are not affected.
 */
final class PrintRouter extends OutputStream {
  private static int runs;
  private static PrintStream original = System.out;
  private static @Nullable PrintStream routed;

  /**
   * What a model may have kept as its {@code System.err}, before the progress bar replaced that.
   */
  private static PrintStream firstErrors = System.err;

  private final PrintStream others;

  private PrintRouter(PrintStream others) {
    this.others = others;
  }

  /** Returns the stream that was there before any run. */
  static synchronized PrintStream install() {
    runs++;
    firstErrors = System.err;
    if (System.out != routed) {
      original = System.out;
      routed = new PrintStream(new PrintRouter(original), false, Charset.defaultCharset());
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

  @Override
  public void write(int oneByte) {
    write(new byte[] {(byte) oneByte}, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int length) {
    Context context = Context.currentOrNull();
    if (context == null) {
      others.write(bytes, offset, length);
      return;
    }
    byte[] text = Arrays.copyOfRange(bytes, offset, offset + length);
    if (context.isGlobal()) {
      context.shard.recorder().print(text);
    } else {
      context.shard.note(context.now, context.node.id, text);
    }
  }

  @Override
  public void flush() {
    if (Context.currentOrNull() == null) {
      others.flush();
    }
  }
}
