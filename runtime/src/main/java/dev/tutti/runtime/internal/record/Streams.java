package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import dev.tutti.runtime.SimulationException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Where a run's text goes once it is in order. A stream is standard output or a result file, and
 * has one number for the life of the JVM. Without a folder, all of them go to standard output.
 */
public final class Streams {
  public static final int STANDARD_OUTPUT = 0;

  private static final int MOST_BUFFERED = 1 << 16;

  /** By number. */
  private static final List<String> NAMES = new CopyOnWriteArrayList<>(List.of(""));

  private final OutputStream output;
  private final ResultFiles files;
  private @Nullable ResultFile[] byNumber = {};
  private byte[] buffer = {};
  private int buffered;
  private boolean muted;

  Streams(OutputStream output, ResultFiles files) {
    this.output = output;
    this.files = files;
  }

  public static synchronized int numberOf(String file) {
    if (!NAMES.contains(file)) {
      NAMES.add(file);
    }
    return NAMES.indexOf(file);
  }

  static String[] names() {
    return NAMES.toArray(String[]::new);
  }

  /** What is for standard output waits until {@link #pass}. */
  void write(int stream, byte[] bytes, int offset, int length) {
    if (stream != STANDARD_OUTPUT && files.hasFolder()) {
      file(stream).write(bytes, offset, length);
    } else if (!muted) {
      if (length > buffer.length - buffered) {
        buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, buffered + length));
      }
      System.arraycopy(bytes, offset, buffer, buffered, length);
      buffered += length;
      if (buffered >= MOST_BUFFERED) {
        pass();
      }
    }
  }

  private ResultFile file(int stream) {
    if (stream >= byNumber.length) {
      byNumber = Arrays.copyOf(byNumber, stream + 1);
    }
    ResultFile file = byNumber[stream];
    if (file == null) {
      String name = NAMES.get(stream);
      file =
          files
              .named(name)
              .orElseThrow(
                  () ->
                      new SimulationException(
                          "The writer of "
                              + name
                              + " is from an earlier run. Call world.writer in each."));
      byNumber[stream] = file;
    }
    return file;
  }

  /** Hands standard output what is waiting for it. */
  void pass() {
    if (buffered > 0) {
      int length = buffered;
      buffered = 0;
      try {
        output.write(buffer, 0, length);
      } catch (IOException e) {
        throw unwritten(e);
      }
    }
  }

  void flush() {
    try {
      output.flush();
    } catch (IOException e) {
      throw unwritten(e);
    }
  }

  void mute(boolean drops) {
    muted = drops;
  }

  private static UncheckedIOException unwritten(IOException cause) {
    return new UncheckedIOException("Cannot write the model's output", cause);
  }
}
