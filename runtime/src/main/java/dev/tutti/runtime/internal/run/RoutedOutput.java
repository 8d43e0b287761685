package dev.tutti.runtime.internal.run;

import dev.tutti.runtime.internal.event.Context;
import dev.tutti.runtime.internal.event.TextStream;
import dev.tutti.runtime.internal.record.Streams;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Is {@code System.out} while any run lasts. What a run's threads print goes to that run, to come
 * out in order, and takes none of the JDK's locks on the way. Other threads are not affected.
 */
@SuppressWarnings("AnnotateFormatMethod") // They are the JDK's methods.
final class RoutedOutput extends PrintStream {
  private static final boolean KEEPS_ASCII =
      Arrays.equals(
          "a1\n".getBytes(Charset.defaultCharset()), "a1\n".getBytes(StandardCharsets.US_ASCII));
  private static final TextStream STREAM =
      new TextStream(Streams.STANDARD_OUTPUT, Charset.defaultCharset());

  /** Takes the bytes of the JDK's own methods. */
  private static final class Bytes extends OutputStream {
    private final PrintStream others;

    Bytes(PrintStream others) {
      this.others = others;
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
      } else {
        STREAM.write(context, bytes, offset, length);
      }
    }

    @Override
    public void flush() {
      if (Context.currentOrNull() == null) {
        others.flush();
      }
    }
  }

  private final Bytes bytes;

  RoutedOutput(PrintStream others) {
    this(new Bytes(others));
  }

  private RoutedOutput(Bytes bytes) {
    super(bytes, false, Charset.defaultCharset());
    this.bytes = bytes;
  }

  private void put(String text, boolean endsLine) {
    Context context = Context.currentOrNull();
    if (context != null && KEEPS_ASCII) {
      STREAM.print(context, text, endsLine);
    } else {
      super.print(text + (endsLine ? System.lineSeparator() : ""));
    }
  }

  private void put(long number, boolean endsLine) {
    Context context = Context.currentOrNull();
    if (context != null && KEEPS_ASCII) {
      STREAM.print(context, number, endsLine);
    } else {
      super.print(number + (endsLine ? System.lineSeparator() : ""));
    }
  }

  private void put(char letter, boolean endsLine) {
    Context context = Context.currentOrNull();
    if (context != null && KEEPS_ASCII) {
      STREAM.print(context, letter, endsLine);
    } else {
      super.print(letter + (endsLine ? System.lineSeparator() : ""));
    }
  }

  @Override
  public void write(int oneByte) {
    bytes.write(oneByte);
  }

  @Override
  public void write(byte[] text, int offset, int length) {
    bytes.write(text, offset, length);
  }

  @Override
  public void print(boolean value) {
    put(String.valueOf(value), false);
  }

  @Override
  public void print(char value) {
    put(value, false);
  }

  @Override
  public void print(int value) {
    put(value, false);
  }

  @Override
  public void print(long value) {
    put(value, false);
  }

  @Override
  public void print(float value) {
    put(String.valueOf(value), false);
  }

  @Override
  public void print(double value) {
    put(String.valueOf(value), false);
  }

  @Override
  public void print(char[] value) {
    put(String.valueOf(value), false);
  }

  @Override
  public void print(@Nullable String value) {
    put(String.valueOf(value), false);
  }

  @Override
  public void print(@Nullable Object value) {
    put(String.valueOf(String.valueOf(value)), false);
  }

  @Override
  public void println(boolean value) {
    put(String.valueOf(value), true);
  }

  @Override
  public void println(char value) {
    put(value, true);
  }

  @Override
  public void println(int value) {
    put(value, true);
  }

  @Override
  public void println(long value) {
    put(value, true);
  }

  @Override
  public void println(float value) {
    put(String.valueOf(value), true);
  }

  @Override
  public void println(double value) {
    put(String.valueOf(value), true);
  }

  @Override
  public void println(char[] value) {
    put(String.valueOf(value), true);
  }

  @Override
  public void println(@Nullable String value) {
    put(String.valueOf(value), true);
  }

  @Override
  public void println(@Nullable Object value) {
    put(String.valueOf(String.valueOf(value)), true);
  }

  @Override
  public void println() {
    put("", true);
  }

  @Override
  public PrintStream format(String format, @Nullable Object... arguments) {
    put(String.format(format, arguments), false);
    return this;
  }

  @Override
  public PrintStream format(@Nullable Locale locale, String format, @Nullable Object... arguments) {
    put(String.format(locale, format, arguments), false);
    return this;
  }

  @Override
  public void flush() {
    bytes.flush();
  }

  /** A model may close a writer that it has wrapped around this, and other runs still need it. */
  @Override
  public void close() {
    flush();
  }
}
