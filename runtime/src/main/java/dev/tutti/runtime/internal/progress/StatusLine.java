package dev.tutti.runtime.internal.progress;

import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;

/** The last line of a terminal, which makes way for whatever else is written there. */
final class StatusLine {
  private static final String ERASE = "\r\033[K";

  /** A line that wrapped could not be erased. */
  private static final String NO_WRAP = "\033[?7l";

  private static final String WRAP = "\033[?7h";

  private final PrintStream terminal;
  private boolean shown;
  private boolean amidLine;

  StatusLine(PrintStream terminal) {
    this.terminal = terminal;
  }

  synchronized void show(String text) {
    if (!amidLine) {
      terminal.print(ERASE + NO_WRAP + text + WRAP);
      terminal.flush();
      shown = true;
    }
  }

  synchronized void clear() {
    if (shown) {
      terminal.print(ERASE);
      terminal.flush();
      shown = false;
    }
  }

  /** Wraps a stream that leads to the same terminal. */
  OutputStream guard(OutputStream stream) {
    return new OutputStream() {
      @Override
      public void write(int oneByte) throws IOException {
        write(new byte[] {(byte) oneByte}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        if (length > 0) {
          pass(stream, bytes, offset, length);
        }
      }
    };
  }

  private synchronized void pass(OutputStream stream, byte[] bytes, int offset, int length)
      throws IOException {
    clear();
    stream.write(bytes, offset, length);
    stream.flush();
    amidLine = bytes[offset + length - 1] != '\n';
  }
}
