package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.record.NoteLog;
import java.nio.charset.Charset;
import java.util.Objects;

/**
 * Prints to one of a run's streams, for the code that a context is running. A handler's text waits
 * in its thread's log until it can be put in order, and any other goes out at once.
 */
public record TextStream(int number, Charset charset) {
  private static final String NEW_LINE = System.lineSeparator();

  public void print(Context context, String text, int offset, int length, boolean endsLine) {
    Objects.checkFromIndexSize(offset, length, text.length());
    NoteLog log = begin(context);
    log.append(text, offset, offset + length, charset);
    end(context, log, endsLine);
  }

  public void print(Context context, String text, boolean endsLine) {
    print(context, text, 0, text.length(), endsLine);
  }

  public void print(Context context, long value, boolean endsLine) {
    NoteLog log = begin(context);
    log.append(value);
    end(context, log, endsLine);
  }

  public void print(Context context, char letter, boolean endsLine) {
    NoteLog log = begin(context);
    log.append(letter, charset);
    end(context, log, endsLine);
  }

  public void write(Context context, byte[] bytes, int offset, int length) {
    Objects.checkFromIndexSize(offset, length, bytes.length);
    NoteLog log = begin(context);
    log.append(bytes, offset, length);
    end(context, log, false);
  }

  /** A consumer of rows may also run in the midst of a sample, whose context is a node's. */
  static boolean isInOrder(Context context) {
    return context.isGlobal() || context.shard.recorder().isReleasing();
  }

  private NoteLog begin(Context context) {
    return isInOrder(context)
        ? context.shard.recorder().beginText()
        : context.shard.text(context.now, context.node.id, number);
  }

  private void end(Context context, NoteLog log, boolean endsLine) {
    if (endsLine) {
      log.append(NEW_LINE, 0, NEW_LINE.length(), charset);
    }
    if (log.isInOrder) {
      context.shard.recorder().endText(number);
    }
  }
}
