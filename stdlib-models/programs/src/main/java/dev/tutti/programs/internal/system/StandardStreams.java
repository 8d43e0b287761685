package dev.tutti.programs.internal.system;

import dev.tutti.programs.internal.machine.Instance;
import dev.tutti.programs.internal.machine.Stacks;
import dev.tutti.programs.internal.rewrite.StandIns.ForInstance;
import dev.tutti.programs.internal.rewrite.StandIns.ForStatic;
import java.io.Console;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.channels.Channel;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A program's own {@code System.out}, {@code System.err} and {@code System.in}. */
public final class StandardStreams {
  /** Has the methods of {@code java.lang.IO}. */
  public static final class Io {
    private Io() {}

    public static void println() {
      out().println();
    }

    public static void println(@Nullable Object value) {
      out().println(value);
    }

    public static void print(@Nullable Object value) {
      out().print(value);
    }

    public static @Nullable String readln() {
      return null;
    }

    public static @Nullable String readln(@Nullable String prompt) {
      print(prompt);
      return null;
    }
  }

  private static final class Outlet extends OutputStream {
    private final Instance.Console console = Instance.current().console();
    private final boolean isError;

    Outlet(boolean isError) {
      this.isError = isError;
    }

    @Override
    public void write(int value) {
      write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
      Objects.checkFromIndexSize(offset, length, bytes.length);
      console.write(isError, bytes, offset, length);
    }
  }

  private InputStream in = InputStream.nullInputStream();

  // Made on first use, for the sake of their buffers.
  private @Nullable PrintStream out;
  private @Nullable PrintStream err;

  private StandardStreams() {}

  public static InputStream in() {
    return current().in;
  }

  public static PrintStream out() {
    StandardStreams streams = current();
    if (streams.out == null) {
      streams.out = new PrintStream(new Outlet(false), false, StandardCharsets.UTF_8);
    }
    return streams.out;
  }

  public static PrintStream err() {
    StandardStreams streams = current();
    if (streams.err == null) {
      streams.err = new PrintStream(new Outlet(true), false, StandardCharsets.UTF_8);
    }
    return streams.err;
  }

  @ForStatic(System.class)
  public static void setIn(InputStream in) {
    current().in = in;
  }

  @ForStatic(System.class)
  public static void setOut(PrintStream out) {
    current().out = out;
  }

  @ForStatic(System.class)
  public static void setErr(PrintStream err) {
    current().err = err;
  }

  @ForStatic(System.class)
  public static @Nullable Console console() {
    return null;
  }

  @ForStatic(System.class)
  public static @Nullable Channel inheritedChannel() {
    return null;
  }

  @ForInstance
  public static void printStackTrace(Throwable thrown) {
    Stacks.trim(thrown);
    thrown.printStackTrace(err());
  }

  @ForStatic(Thread.class)
  public static void dumpStack() {
    printStackTrace(new Exception("Stack trace"));
  }

  private static StandardStreams current() {
    return Instance.current().local(StandardStreams.class, unused -> new StandardStreams());
  }
}
