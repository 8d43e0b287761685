package dev.tutti.runtime.internal.record;

import dev.tutti.runtime.ResultFile;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** Holds no descriptor between flushes, so a run may have thousands of these. */
final class GrowingFile implements ResultFile {
  private static final int MOST_BUFFERED = 1 << 16;

  private final Path file;
  private byte[] buffer = {};
  private int buffered;

  /** How much is on the disk. */
  private long length;

  GrowingFile(Path file) {
    this.file = file;
  }

  @Override
  public void write(byte[] bytes, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    if (buffered + count > buffer.length) {
      buffer = Arrays.copyOf(buffer, Math.max(2 * buffer.length, buffered + count));
    }
    System.arraycopy(bytes, offset, buffer, buffered, count);
    buffered += count;
    if (buffered >= MOST_BUFFERED) {
      flush();
    }
  }

  String name() {
    return String.valueOf(file.getFileName());
  }

  boolean isOnDisk() {
    return length > 0;
  }

  void flush() {
    if (buffered == 0) {
      return;
    }
    // Not a channel, which an interrupt would close.
    try (OutputStream out = new FileOutputStream(file.toFile(), length > 0)) {
      out.write(buffer, 0, buffered);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot write " + file, e);
    }
    length += buffered;
    buffered = 0;
  }
}
