package dev.tutti.runtime.internal.event;

import dev.tutti.runtime.internal.record.Streams;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What {@code world.writer} returns. It is only a name, so all threads and ranks may share it. It
 * overrides each method in which the JDK's would take a lock.
 */
@SuppressWarnings("AnnotateFormatMethod") // They are the JDK's methods.
public final class OrderedWriter extends PrintWriter {
  private static final Map<String, OrderedWriter> ALL = new ConcurrentHashMap<>();

  private final String name;
  private final TextStream stream;

  private OrderedWriter(String name) {
    super(Writer.nullWriter());
    this.name = name;
    this.stream = new TextStream(Streams.numberOf(name), StandardCharsets.UTF_8);
  }

  public static OrderedWriter named(String name) {
    return ALL.computeIfAbsent(name, OrderedWriter::new);
  }

  public String name() {
    return name;
  }

  private void put(String text, boolean endsLine) {
    stream.print(context(), text, endsLine);
  }

  private void put(long number, boolean endsLine) {
    stream.print(context(), number, endsLine);
  }

  private void put(char letter, boolean endsLine) {
    stream.print(context(), letter, endsLine);
  }

  private Context context() {
    Context context = Context.currentOrNull();
    context = context != null ? context : Context.behindConsumer();
    if (context == null) {
      throw new IllegalStateException(
          "The writer of "
              + name
              + " was used after its run, or on a thread of the model's own. Only handlers, global events and the consumers of world.collect can write to it.");
    }
    return context;
  }

  @Override
  public void write(int letter) {
    put((char) letter, false);
  }

  @Override
  public void write(char[] text, int offset, int length) {
    put(new String(text, offset, length), false);
  }

  @Override
  public void write(String text, int offset, int length) {
    stream.print(context(), text, offset, length, false);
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
  public PrintWriter format(String format, @Nullable Object... arguments) {
    put(String.format(format, arguments), false);
    return this;
  }

  @Override
  public PrintWriter format(@Nullable Locale locale, String format, @Nullable Object... arguments) {
    put(String.format(locale, format, arguments), false);
    return this;
  }

  /** The run flushes the file as it goes, and fails if it cannot. */
  @Override
  public void flush() {}

  @Override
  public void close() {}

  @Override
  public boolean checkError() {
    return false;
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof OrderedWriter writer && writer.name.equals(name);
  }

  @Override
  public String toString() {
    return "the writer of " + name;
  }
}
